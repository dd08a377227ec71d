"""The compiled part: building and improving the load of one pallet."""
