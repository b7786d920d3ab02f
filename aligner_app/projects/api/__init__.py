"""The routes for projects, bitexts and documents."""
