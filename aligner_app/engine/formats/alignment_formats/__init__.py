"""One module for each alignment format. `alignments/table.py` lists them."""
