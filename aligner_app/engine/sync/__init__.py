"""Time maps, and finding them."""
