"""What `towing` and `hitch` hand to each other, in this order."""

from dataclasses import dataclass
from typing import Literal

from ..units.words import Words

Grip = Literal["front", "rear"]


@dataclass(frozen=True)
class Coupling:
    """Given by `hitch` for each end by which it lifts.

    `hook_height` is None if the input lacks it. A wheel lift holds `at_wheels`, whatever the truck's grip overhang.
    """

    grip: Grip
    hook_height: float | None = None
    at_wheels: bool = False


@dataclass(frozen=True)
class TowingResponse:
    """Given by `towing` for each grip: the dynamic factor of the hitch force at the speed and on the road of `case`.

    It is None where data is missing or the model is invalid, and `case` then says why.
    """

    grip: Grip
    hitch_factor: float | None
    case: Words = ""


@dataclass(frozen=True)
class HitchCapacity:
    """Given by `hitch` for each grip: the greatest dynamic factor that it bears, and the `reason` why it is no more.

    `factor` is None if it is unknown, and `reason` then names what is missing. `checked_with` is the factor in its
    checks, for which the driver's loads hold.
    """

    grip: Grip
    factor: float | None
    reason: str = ""
    checked_with: float | None = None
