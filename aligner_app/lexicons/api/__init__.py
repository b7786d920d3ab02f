"""The routes of the lexicon and the map."""
