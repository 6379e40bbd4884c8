"""From the options of the two commands to their answers."""

import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import combinations

from upfit.core import ANGLE, LENGTH, NUMBER, InputError, Measured, Value

from .answer import Printer
from .layout import DIMENSION
from .options import OFFSET, SIZE, TURN, read, read_position, read_weight
from .proposal import MountSetting, Proposal
from .synthesis import NoMount, from_arms, from_ends

_MOST_POSITIONS = 24


def read_setting(pivot: tuple[str, str], reserve: str, count: int, dynamic_factor: str) -> MountSetting:
    return MountSetting(
        complex(read("--pivot", pivot[0], OFFSET), read("--pivot", pivot[1], OFFSET)),
        read("--reserve", reserve, Measured(LENGTH, at_least=0, at_most=1)),
        count,
        read("--dynamic-factor", dynamic_factor, Measured(NUMBER, at_least=1, at_most=100)),
    )


def answer_ends(
    printer: Printer,
    setting: MountSetting,
    hand: int,
    *,
    angle: str,
    lowest: str,
    dead_length: str,
    arms: tuple[str, str],
    offset: str,
    loads: Sequence[str],
) -> None:
    """Raises NoMount."""
    total = read("--angle", angle, Measured(ANGLE, at_least=math.radians(0.1), below=math.pi))
    low = read("--lowest", lowest, Measured(ANGLE, at_least=-math.pi, at_most=math.pi)) if lowest else -total / 2
    # A reserve at each end lengthens the stroke by two of it, and the length at the lowest angle by one more.
    dead = read("--dead-length", dead_length, SIZE) + 3 * setting.reserve
    above = read("--pin-offset", offset, OFFSET)
    setting = replace(setting, weights=[read_weight(load) for load in loads])
    ends = from_ends(total, dead, read("--arm-closed", arms[0], SIZE), read("--arm-open", arms[1], SIZE))
    proposals = [
        Proposal(f"the {'long' if long else 'short'} radius on the boom", mount, setting)
        for long in (True, False)
        if (mount := ends.mount(long, low, low + total, hand, above))
    ]
    stroke, long, short = (Value(length, DIMENSION) for length in ends[:3])
    if not proposals:
        raise NoMount("the pin's offset is more than the longer radius, ", long)
    common = {"stroke": stroke, "long_radius": long, "short_radius": short}
    common |= {"included_angle": Value(ends.included, ANGLE)}
    both = "Both mounts have the same lever arms and cylinder forces."
    remark = both if len(proposals) == 2 else "The short radius is less than the pin's offset, so one mount remains."
    printer.mounts(
        proposals, common, ("Stroke ", stroke, "; pins ", long, " and ", short, f" from the pivot. {remark}")
    )


def answer_arms(
    printer: Printer,
    setting: MountSetting,
    hand: int,
    *,
    pin: tuple[str, str],
    places: Sequence[str],
    span: tuple[str, str] | None,
) -> None:
    """Raises NoMount."""
    boom_pin = complex(read("--pin", pin[0], OFFSET), read("--pin-offset", pin[1], OFFSET))
    if abs(boom_pin) < 1e-4:
        raise InputError("lies on the pivot; move it off", "--pin")
    if not 2 <= len(places) <= _MOST_POSITIONS:
        raise InputError(f"give from 2 to {_MOST_POSITIONS} positions", "--at")
    share = setting.dynamic_factor / setting.count
    demands = [read_position(place).demand(hand, setting.cylinder, share) for place in places]
    for first, second in combinations(demands, 2):
        if abs(first.angle - second.angle) < 1e-6:
            raise InputError(f"two positions have the angle {ANGLE.show(first.angle)}; keep the longer arm", "--at")
    angles = [demand.angle for demand in demands] + [read("--range", end, TURN) for end in span or ()]
    low, high = min(angles), max(angles)
    if high - low >= math.pi:
        raise NoMount("a range of ", Value(high - low, ANGLE), " always holds a dead point; it needs a linkage")
    mounts = from_arms(boom_pin, demands, hand, low, high)
    setting = replace(setting, demands=demands)
    proposals = [Proposal(_whereabouts(mount.frame_pin), mount, setting) for mount in mounts]
    common = {"count": Value(len(mounts), NUMBER), "stroke": Value(mounts[0].stroke, LENGTH)}
    found = f"{len(mounts)} mounts, the most compact first" if len(mounts) > 1 else "One mount"
    printer.mounts(proposals, common, f"{found}. Two positions get just their arms, so these must include any margin.")


def _whereabouts(pin: complex) -> str:
    return (
        f"the frame pin {'above' if pin.imag > 0 else 'below'} and {'ahead of' if pin.real > 0 else 'behind'} the pivot"
    )
