"""What the pallets, trucks and containers kinds have in common."""
