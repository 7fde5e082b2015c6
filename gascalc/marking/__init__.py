"""Marking a student's own answers against the steps of a Sheet."""
