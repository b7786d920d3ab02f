"""Anchorline: align a text with its translation, sentence by sentence."""
