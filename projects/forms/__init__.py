"""The workspace form, made from any course's input declarations, and the classroom's forms."""
