"""Texts that can be printed in another language, and the catalogs that hold their translations."""
