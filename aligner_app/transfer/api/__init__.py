"""The routes for importing and exporting."""
