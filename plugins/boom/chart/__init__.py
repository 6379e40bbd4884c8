"""The load chart: its limits, its zones and its pictures."""
