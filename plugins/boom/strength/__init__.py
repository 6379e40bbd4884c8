"""Stress in each part, at its own worst pose."""
