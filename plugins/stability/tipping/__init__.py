"""The mechanics of tipping about the lines between supports."""
