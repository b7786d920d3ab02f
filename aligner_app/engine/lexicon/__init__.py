"""Cognates, dictionaries and word alignment."""
