"""What a run found: records, figures, the result, and its saved form."""
