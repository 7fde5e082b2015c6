"""Terms as typeset mathematics."""
