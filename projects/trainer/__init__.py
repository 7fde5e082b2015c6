"""Assignments in which the student works out each step, and the program marks it."""
