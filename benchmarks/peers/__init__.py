"""Other solvers, run beside ours. They need the `peers` extra."""
