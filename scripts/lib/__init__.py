"""Code that the scripts, tests and benchmarks share."""
