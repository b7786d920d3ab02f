"""Decoding, language, cleaning, sentence splitting and tokens."""
