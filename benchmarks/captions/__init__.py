"""Error, time and memory of caption timing, on synthesized speech whose times are known."""
