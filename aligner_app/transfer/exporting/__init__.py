"""From stored alignments to files: one alignment, a whole project, or a mail."""
