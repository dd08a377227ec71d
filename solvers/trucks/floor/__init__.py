"""Finished pallets onto the floors of trucks: turns, levels, stops, payload and axles."""

from solvers.trucks.floor.pallet import ReadyPallet, Spot, Stowed, floor_taken, truck_load
from solvers.trucks.floor.stower import Stower

__all__ = ["ReadyPallet", "Spot", "Stowed", "Stower", "floor_taken", "truck_load"]
