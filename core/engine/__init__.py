"""Analyses, their steps and order, and the run."""
