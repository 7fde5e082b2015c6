"""Tables as people save them, and tables for them to open."""
