"""From plain tables to a validated configuration."""
