"""Reading documents, writing files whole, and text that is safe to print."""
