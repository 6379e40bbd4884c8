"""The loads on legs, ground and wheels while lifting."""
