"""What a file says of a hitch."""
