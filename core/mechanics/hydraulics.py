"""What oil does in a cylinder. The piston side has `round_area(bore)`, the rod side `round_area(bore, rod)`."""

from ..units.trace import Real


def cylinder_force(
    pressure: Real, area: Real, efficiency: Real = 1.0, back_pressure: Real = 0.0, back_area: Real = 0.0
) -> Real:
    """The push or pull with `pressure` on `area`, against `back_pressure` on the other side."""
    return efficiency * (pressure * area - (back_pressure * back_area if back_pressure else 0.0))


def rod_speed(flow: Real, area: Real, count: int = 1, efficiency: Real = 1.0) -> Real:
    """The speed of `count` cylinders that share a flow into `area`. `efficiency` is the volumetric one."""
    return efficiency * flow / (count * area)
