"""What a reader calls the grips, the events and the members."""

from functools import lru_cache
from typing import NamedTuple

from upfit.core import Grip, listed, tr

ENDS: dict[Grip, str] = {"front": tr("front"), "rear": tr("rear")}
GRIPS: dict[Grip, str] = {"front": tr("front grip"), "rear": tr("rear grip")}
GRIP_HEADS: dict[Grip, str] = {"front": tr("Front grip"), "rear": tr("Rear grip")}
ARMS = {False: tr("arm in"), True: tr("arm out")}
EVENT_NAMES = {
    "lifting": tr("lifting"),
    "dragging": tr("dragging"),
    "start-off": tr("start-off"),
    "braking": tr("braking"),
}


class MemberName(NamedTuple):
    """As a title, and within a sentence."""

    title: str
    words: str


MEMBERS = {
    "crossbar": MemberName(tr("Crossbar"), tr("the crossbar")),
    "lower_pin": MemberName(tr("Lower pin"), tr("the lower pin")),
    "lower_arm": MemberName(tr("Lower arm"), tr("the lower arm")),
    "upper_pin": MemberName(tr("Upper pin"), tr("the upper pin")),
    "upper_arm": MemberName(tr("Upper arm"), tr("the upper arm")),
    "slide": MemberName(tr("Slide"), tr("the slide")),
    "mast": MemberName(tr("Mast"), tr("the mast")),
    "foot": MemberName(tr("Foot"), tr("the foot")),
    "strut": MemberName(tr("Strut"), tr("the strut")),
    "post": MemberName(tr("Post"), tr("the post")),
    "brace": MemberName(tr("Brace"), tr("the brace")),
    "clevis": MemberName(tr("Clevis"), tr("the clevis")),
}
SIZES = {
    "depth": tr("depth"),
    "width": tr("width"),
    "web_thickness": tr("web thickness"),
    "flange_thickness": tr("flange thickness"),
    "diameter": tr("diameter"),
    "wall": tr("wall"),
    "middle_plate": tr("middle plate"),
    "outer_plate": tr("outer plate"),
}


def cut_name(arm: str, key: str) -> MemberName:
    return MemberName(*(tr("{arm} at cut {key}", arm=form, key=key) for form in MEMBERS[f"{arm}_arm"]))


def in_a_row(*parts: str) -> str:
    """Those that are not empty, with commas."""
    return listed(filter(None, parts))


@lru_cache(maxsize=256)
def title(grip: Grip, what: str) -> str:
    return in_a_row(what, GRIPS[grip])
