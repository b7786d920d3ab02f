"""The alignment methods."""
