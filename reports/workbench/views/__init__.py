"""What the page shows, as data for the templates."""
