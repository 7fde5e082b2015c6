"""The note as blocks and inline pieces, which every output format is written from."""
