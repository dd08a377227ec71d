"""A dispatch is shown as its two stages, with the trace that joins them."""
