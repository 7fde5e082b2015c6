"""The note as a Word file, which a student can go on editing."""
