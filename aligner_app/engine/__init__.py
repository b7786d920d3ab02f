"""Reading, aligning and writing bitexts, in plain Python and NumPy."""
