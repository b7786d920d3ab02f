"""One module a document format. `formats.documents` lists them and says what each must provide."""
