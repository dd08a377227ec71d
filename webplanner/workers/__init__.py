"""The processes that solve runs, and the crew that keeps them alive."""
