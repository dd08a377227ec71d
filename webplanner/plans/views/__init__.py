"""The pages about runs: home, lists, one plan, two side by side, and what is done to them."""
