"""Reference tables, each row with its source."""
