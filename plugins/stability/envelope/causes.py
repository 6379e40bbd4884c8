"""What limits a cell of the load chart, in words."""

from upfit.core import tr_as

OF_THE_VEHICLE = {
    "tipping": tr_as("limited by", "tipping"),
    "wind": tr_as("limited by", "wind"),
    "legs": tr_as("limited by", "legs"),
    "ground": tr_as("limited by", "ground"),
    "axles": tr_as("limited by", "axles"),
    "frame": tr_as("limited by", "frame"),
}
_CAUSES = OF_THE_VEHICLE | {
    "hydraulics": tr_as("limited by", "hydraulics"),
    "strength": tr_as("limited by", "strength"),
    "maker": tr_as("limited by", "maker"),
    "estimate": tr_as("limited by", "estimate"),
}


def cause_words(limited_by: str) -> str:
    """A limit that is not known here goes by its own name."""
    return _CAUSES.get(limited_by, limited_by)
