"""upfit against independent engines and printed examples. docs/validation.md is made from the same objects."""
