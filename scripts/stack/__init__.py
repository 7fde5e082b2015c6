"""A department's server as plain processes on loopback, for the tests and the load test."""
