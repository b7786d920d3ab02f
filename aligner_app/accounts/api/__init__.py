"""The routes for signing in, invitations, one's own account and the administrators."""
