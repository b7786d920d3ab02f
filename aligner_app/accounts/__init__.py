"""Signing in, invitations, passwords, API tokens, and the administration of users."""
