"""One button from store orders to loaded trucks."""
