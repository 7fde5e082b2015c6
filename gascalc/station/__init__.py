"""Compressor stations."""
