"""From dropped files to stored bitexts: staging, sorting, previews, corrections and the jobs."""
