"""Properties of natural gas."""
