"""The tow truck and the towed vehicle as one system."""
