"""What a file says of a slew drive."""
