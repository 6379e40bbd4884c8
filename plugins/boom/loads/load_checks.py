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
    Term,
    Value,
    Words,
    join_words,
    listed,
    phrase,
    term,
    tr,
)

from ..chart.limits import LIMITS, SOURCES, PayloadLimits
from ..inputs.model import PATH
from ..names import BY_DRIVE
from .asked_loads import AskedLoad
from .capacity import payload_at, stall_forces
from .design import FORCES, Design
from .statics import Statics

INPUTS = {
    "tipping": ("*",),
    "hydraulics": FORCES,
    "strength": (*FORCES, PATH),
    "rating": (*FORCES, "manipulator.max_reach", "manipulator.zones"),
}
_PIVOTS = {
    "boom_pivot": ("pivot", tr("force at the boom pivot")),
    "knuckle": ("knuckle", tr("force at the knuckle")),
    "rocker_pivot": ("rocker", tr("force at the rocker pivot")),
}
_PUSHES = {
    "lift": tr("push of the lift drive"),
    "jib": tr("push of the jib drive"),
    "telescope": tr("push of the telescope drive"),
}


def at_centre(design: Design) -> Words:
    """What to add to a rating that applies to a load ahead of the tip pin."""
    if not (centre := design.boom.load_centre):
        return ""
    return join_words(", ", phrase("load centre {distance} ahead of the pin", distance=Value(centre, LENGTH)))


def hydraulic_term(design: Design, statics: Statics, index: int, name: str, payload: float) -> Term:
    """A drive's capacity in one pose, with its formula where it has one."""
    drive, pressure = design.boom.drives[name], design.pressure
    if not (0 < payload < np.inf and drive.cylinder and pressure):
        return term("m_hyd", payload / G, LOAD)
    dead, lever = statics.demands[name][:, index]
    arm, sign, turns = statics.placed.arms[name][index], np.sign(lever), name != "telescope"
    push, pull = stall_forces(drive, drive.cylinder, pressure)
    side, stall = ("push", push) if lever * arm > 0 else ("pull", pull)
    gives = term("η", drive.hinge_efficiency, note=tr("efficiency of the hinges"))
    gives = gives * term(f"F_{side}", stall, FORCE, tr("force of the drive's cylinders"))
    gives = gives * term("J", abs(arm), LENGTH, tr("their lever arm")) if turns else gives
    gives = gives / term("k", drive.force_margin, note=tr("force margin")) if drive.force_margin > 1 else gives
    own = term("Q_0", sign * dead, MOMENT if turns else FORCE, tr("demand of the dead weights and attachments"))
    reach = (
        term("L", abs(lever), DISTANCE, tr("the hook's lever"))
        if turns
        else term("sin β", abs(lever), note=tr("slope"))
    )
    return term("m_hyd", payload_at(gives, own, reach) / G, LOAD)


def describe_pose(ctx: Context, design: Design, demand: AskedLoad) -> None:
    """The static forces in a named pose on level ground; for one that is carried to another, in the first."""
    statics, hook = demand.statics, demand.statics.placed.hook[0]
    loaded = statics.loaded(demand.payload)

    def quantity(key: str, title: str, value: Term) -> None:
        ctx.quantity(f"{demand.id}.{key}", listed((demand.title, title), ": "), value)

    quantity("radius", tr("radius"), term("x", hook.real, DISTANCE))
    quantity("height", tr("hook above the mounting face"), term("y", hook.imag, DISTANCE))
    if not design.hydraulics_unknown:
        payload, name = min((float(each[0]), name) for name, each in design.hydraulics(statics).items())
        label = f"{demand.id}.capacity", tr("{pose}: hydraulic capacity", pose=demand.title)
        capacity = hydraulic_term(design, statics, 0, name, payload)
        ctx.quantity(
            *label, capacity, case=join_words(BY_DRIVE[name], at_centre(design)), rounding="down", unbounded=True
        )
    for name in design.boom.drives:
        force = loaded.cylinders[name][0]
        if name != "telescope":
            moment = term("Q", loaded.demands[name][0], MOMENT, tr("moment about the joint"))
            force = moment / term("J", statics.placed.arms[name][0], LENGTH, tr("signed lever arm"))
        quantity(f"{name}_force", _PUSHES[name], term("F", force, FORCE))
    if design.boom.linkage:
        quantity("link_force", tr("tension in the link"), term("F", loaded.link[0], FORCE))
    for joint, (key, title) in _PIVOTS.items():
        if joint in loaded.joints:
            force = loaded.joints[joint][0]
            size = np.hypot(term("R_x", force.real, FORCE), term("R_y", force.imag, FORCE))
            quantity(f"{key}_force", title, term("R", size, FORCE))
    quantity("foot_moment", tr("moment at the mounting face"), term("M", loaded.foot[1][0], MOMENT))


def check_demand(ctx: Context, limits: PayloadLimits, demand: AskedLoad, kind: str) -> None:
    """The payload against one limit, in the worst of its poses. What is known can fail it, but cannot pass it."""
    label, statics = (f"{demand.id}.{kind}", listed((demand.title, LIMITS[kind]), ": ")), demand.statics
    inputs = (*INPUTS[kind], demand.path)
    if not len(statics.stances):
        ctx.holds(*label, False, tr("no pose puts the hook at this radius and height"), inputs=inputs)
        return
    share = min(share for _, share in limits.design.rating.sectors(demand.sector)) if kind == "rating" else 1.0
    found = limits.of(kind, statics, share)
    index = int(np.argmin(found.payload))
    most, unknown = float(found.payload[index]), limits.unknown.get(kind)
    if unknown and kind != "rating" and most > 0 and demand.payload <= most:
        ctx.not_assessed(*label, unknown.reason, missing=unknown.missing)
        return
    name = found.name(index)
    what = BY_DRIVE.get(name, name) if name != kind else ""
    case = join_words(statics.describe(index), at_centre(limits.design), *(("; ", what) if what else ()))
    if not share:
        reason: Words = tr(
            "the maker forbids lifting in a part of its sector; see manipulator.zones and {path}.sector",
            path=demand.path,
        )
        ctx.holds(*label, False, reason, inputs=inputs)
        return
    if share < 1:
        case = join_words(case, ", ", tr("times {share} in a zone", share=f"{share:.0%}"))
    if most <= 0:
        ctx.holds(*label, False, tr("the limit is reached with the hook empty"), case=case, inputs=inputs)
        return
    limit = term("m_max", most / G, LOAD, tr("greatest payload"))
    if kind == "hydraulics":
        limit = hydraulic_term(limits.design, statics, index, name, most)
    reason = _where_it_fails(limits, demand, found.payload) if demand.kind == "lift" else ""
    payload = term("m", demand.payload / G, LOAD, tr("payload"))
    ctx.at_most(*label, payload, Limit(limit, SOURCES[kind]), case=case, reason=reason, inputs=inputs, unbounded=True)


def _where_it_fails(limits: PayloadLimits, demand: AskedLoad, allowed: np.ndarray) -> Words:
    short, ground = allowed < demand.payload, limits.design.ground
    if not short.any() or short.all() or ground is None:
        return ""
    heights = demand.statics.placed.hook.imag[short] - ground
    low, high = (Value(round(float(height), 1), DISTANCE) for height in (heights.min(), heights.max()))
    return phrase(
        "it falls short only between {low} and {high} above the ground; see {path}.heights",
        low=low,
        high=high,
        path=demand.path,
    )
