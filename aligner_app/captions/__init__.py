"""Captions timed to a recording: upload, the jobs that time them, corrections and export."""
