"""The site: work, its form, its PDF, and the command line."""
