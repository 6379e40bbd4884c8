"""Numbers, dimensions and their table, traced terms, and words with values in them."""
