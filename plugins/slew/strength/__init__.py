"""Stress in the parts of the drive."""
