"""What a stop with no name is called, in plans and in the tables that are read back."""

from solvers.messages import Phrase

STOP = Phrase("stop.numbered", "Stop {number}")
