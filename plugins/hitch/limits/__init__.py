"""How much the tow truck may lift and tow, and the lines that tell its driver."""
