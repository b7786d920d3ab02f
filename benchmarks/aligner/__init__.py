"""Accuracy, speed and fitting of the default aligner."""
