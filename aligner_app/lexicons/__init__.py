"""A project's dictionaries, its concordance, and the bitext map."""
