"""What several alignment formats share."""
