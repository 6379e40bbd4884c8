"""The design that is being edited: its file, its text, its history and its result."""
