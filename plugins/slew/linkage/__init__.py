"""A planar linkage: its closure, its branch and its forces."""
