"""Finding plugins, taking in what they register, and the ways in and out that need them."""
