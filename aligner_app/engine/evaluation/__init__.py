"""Scores and agreement."""
