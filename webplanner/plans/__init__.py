"""Runs: the queue, the workers, live progress, sharing and the plan pages."""
