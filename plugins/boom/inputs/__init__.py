"""What a file says of a boom."""
