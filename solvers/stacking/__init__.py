"""Boxes, and the physics of stacking them: shared by pallets, containers and trucks."""
