"""Projects, their documents and their bitexts."""
