"""What a department prints and files besides the notes. Callers activate the paper's language."""
