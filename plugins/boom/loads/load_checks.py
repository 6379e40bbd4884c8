"""The named poses and the lifts: their forces, and their payloads against each limit."""

import numpy as np

from upfit.core import (
    DISTANCE,
    FORCE,
    LENGTH,
    LOAD,
    MOMENT,
    Context,
    G,
    Limit,
    Source,
    Term,
    Value,
    Words,
    join_words,
    term,
)

from ..chart.limits import TITLES, PayloadLimits
from ..inputs.model import PATH
from .asked_loads import AskedLoad
from .capacity import payload_at, stall_forces
from .design import FORCES, Design
from .statics import Statics

_SOURCES = {
    "tipping": Source("what the vehicle allows, over the whole slew range", "mechanics"),
    "hydraulics": Source("virtual work of the cylinders at the working pressure", "mechanics"),
    "strength": Source("the payload at which the weakest part reaches its allowable", "mechanics"),
    "rating": Source("the stated ratings", "input"),
}
INPUTS = {
    "tipping": ("*",),
    "hydraulics": FORCES,
    "strength": (*FORCES, PATH),
    "rating": (*FORCES, "manipulator.max_reach", "manipulator.zones"),
}
_PIVOTS = {"boom_pivot": "pivot", "knuckle": "knuckle", "rocker_pivot": "rocker"}


def at_centre(design: Design) -> Words:
    """What to add to a rating that holds for a load ahead of the tip pin."""
    centre = design.boom.load_centre
    return (", load centre ", Value(centre, LENGTH), " ahead of the pin") if centre else ""


def hydraulic_term(design: Design, statics: Statics, index: int, name: str, payload: float) -> Term:
    """A drive's capacity in one pose, with its formula where it has one."""
    drive, pressure = design.boom.drives[name], design.pressure
    if not (0 < payload < np.inf and drive.cylinder and pressure):
        return term("m_hyd", payload / G, LOAD)
    dead, lever = statics.demands[name][:, index]
    arm, sign, turns = statics.placed.arms[name][index], np.sign(lever), name != "telescope"
    push, pull = stall_forces(drive, drive.cylinder, pressure)
    side, stall = ("push", push) if lever * arm > 0 else ("pull", pull)
    gives = term("η", drive.hinge_efficiency, note="efficiency of the hinges")
    gives = gives * term(f"F_{side}", stall, FORCE, f"{side} of the {name} drive's cylinders")
    gives = gives * term("J", abs(arm), LENGTH, "their lever arm") if turns else gives
    gives = gives / term("k", drive.force_margin, note="force margin") if drive.force_margin > 1 else gives
    own = term("Q_0", sign * dead, MOMENT if turns else FORCE, "demand of the dead weights and attachments")
    reach = term("L", abs(lever), DISTANCE, "the hook's lever") if turns else term("sin β", abs(lever), note="slope")
    return term("m_hyd", payload_at(gives, own, reach) / G, LOAD)


def describe_pose(ctx: Context, design: Design, demand: AskedLoad) -> None:
    """The static forces in a named pose on level ground; for one that is carried to another, in the first."""
    statics, hook = demand.statics, demand.statics.placed.hook[0]
    loaded = statics.loaded(demand.payload)

    def quantity(key: str, title: str, value: Term) -> None:
        ctx.quantity(f"{demand.id}.{key}", f"{demand.title}: {title}", value)

    quantity("radius", "radius", term("x", hook.real, DISTANCE))
    quantity("height", "hook above the mounting face", term("y", hook.imag, DISTANCE))
    if not design.hydraulics_unknown:
        payload, name = min((float(each[0]), name) for name, each in design.hydraulics(statics).items())
        label = f"{demand.id}.capacity", f"{demand.title}: hydraulic capacity"
        capacity = hydraulic_term(design, statics, 0, name, payload)
        ctx.quantity(
            *label, capacity, case=join_words(f"{name} drive", at_centre(design)), rounding="down", unbounded=True
        )
    for name in design.boom.drives:
        force = loaded.cylinders[name][0]
        if name != "telescope":
            moment = term("Q", loaded.demands[name][0], MOMENT, "moment about the joint")
            force = moment / term("J", statics.placed.arms[name][0], LENGTH, "signed lever arm")
        quantity(f"{name}_force", f"push of the {name} drive", term("F", force, FORCE))
    if design.boom.linkage:
        quantity("link_force", "tension in the link", term("F", loaded.link[0], FORCE))
    for joint, key in _PIVOTS.items():
        if joint in loaded.joints:
            force = loaded.joints[joint][0]
            size = np.hypot(term("R_x", force.real, FORCE), term("R_y", force.imag, FORCE))
            quantity(f"{key}_force", f"force at the {joint.replace('_', ' ')}", term("R", size, FORCE))
    quantity("foot_moment", "moment at the mounting face", term("M", loaded.foot[1][0], MOMENT))


def check_demand(ctx: Context, limits: PayloadLimits, demand: AskedLoad, kind: str) -> None:
    """The payload against one limit, in the worst of its poses. What is known can fail it, but cannot pass it."""
    label, statics = (f"{demand.id}.{kind}", f"{demand.title}: {TITLES[kind].lower()}"), demand.statics
    inputs = (*INPUTS[kind], demand.path)
    if not len(statics.stances):
        ctx.holds(*label, False, "no pose puts the hook at this radius and height", inputs=inputs)
        return
    share = min(share for _, share in limits.design.rating.sectors(demand.sector)) if kind == "rating" else 1.0
    found = limits.of(kind, statics, share)
    index = int(np.argmin(found.payload))
    most, unknown = float(found.payload[index]), limits.unknown.get(kind)
    if unknown and kind != "rating" and most > 0 and demand.payload <= most:
        ctx.not_assessed(*label, str(unknown), missing=unknown.missing)
        return
    name = found.name(index)
    what = f"{name} drive" if kind == "hydraulics" else name[:1].lower() + name[1:]
    case = join_words(statics.describe(index), at_centre(limits.design), f"; {what}" if name not in (kind, "") else "")
    if not share:
        reason: Words = (
            f"the maker forbids lifting in a part of its sector; see manipulator.zones and {demand.path}.sector"
        )
        ctx.holds(*label, False, reason, inputs=inputs)
        return
    if share < 1:
        case = join_words(case, f", times {share:.0%} in a zone")
    if most <= 0:
        ctx.holds(*label, False, "the limit is reached with the hook empty", case=case, inputs=inputs)
        return
    limit = term("m_max", most / G, LOAD, "greatest payload")
    if kind == "hydraulics":
        limit = hydraulic_term(limits.design, statics, index, name, most)
    reason = _where_it_holds(limits, demand, found.payload) if demand.kind == "lift" else ""
    payload = term("m", demand.payload / G, LOAD, "payload")
    ctx.at_most(*label, payload, Limit(limit, _SOURCES[kind]), case=case, reason=reason, inputs=inputs, unbounded=True)


def _where_it_holds(limits: PayloadLimits, demand: AskedLoad, allowed: np.ndarray) -> Words:
    short, ground = allowed < demand.payload, limits.design.ground
    if not short.any() or short.all() or ground is None:
        return ""
    heights = demand.statics.placed.hook.imag[short] - ground
    low, high = (Value(round(float(height), 1), DISTANCE) for height in (heights.min(), heights.max()))
    return "it falls short only between ", low, " and ", high, f" above the ground; see {demand.path}.heights"
