"""Speed and memory against the targets. docs/performance.md explains each figure."""
