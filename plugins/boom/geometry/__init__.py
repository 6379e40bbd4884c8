"""Where every pin is, and which poses the boom can take."""
