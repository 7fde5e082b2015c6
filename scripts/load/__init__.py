"""The hour before a deadline, played by Locust."""
