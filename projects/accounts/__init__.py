"""Getting an account, and getting back into it, with or without a mail server."""
