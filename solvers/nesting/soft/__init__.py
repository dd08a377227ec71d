"""Soft parts between walls: they may overlap, at a cost that can be driven to zero."""
