"""The forces and stresses in the hitch's members."""
