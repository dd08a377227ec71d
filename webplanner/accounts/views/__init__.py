"""The pages for signing in, one’s own account, the team and the site’s users."""
