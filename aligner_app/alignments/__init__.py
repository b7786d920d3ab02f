"""Stored alignments: links, anchors, edits and their history."""
