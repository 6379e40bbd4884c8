"""The server, and what the page may ask of it."""
