"""The whole site, or one student's part of it, as a ZIP file."""
