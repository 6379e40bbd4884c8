"""Choosing sections: `upfit size hitch`."""
