"""The rules of a term's course project, from the group list to the grade sheet."""
