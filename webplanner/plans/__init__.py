"""Runs: the queue, live progress, sharing and the plan pages."""
