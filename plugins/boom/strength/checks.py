"""Each part at its own worst pose of the whole working range."""

from dataclasses import dataclass
from functools import partial

import numpy as np

from upfit.core import FORCE, LOAD, MOMENT, Array, Context, G, Real, Term, Value, Words, join_words, term

from ..geometry.kinematics import Stances
from ..geometry.worst_poses import crossings, worst_poses
from ..inputs.model import PATH
from ..inputs.structure import JOINTS
from ..loads.design import FORCES, Design
from ..loads.statics import Statics, under
from .link import add_link
from .members import add_members
from .parts import Effect, Parts
from .pins import add_pins, joint_terms

_HINGES = ("boom_pivot", "knuckle", "rocker_pivot", "link_jib")


@dataclass(frozen=True)
class Survey:
    """The grid with every worst pose added, and the payload for strength in each."""

    statics: Statics
    payload: Array

    def describe(self, index: int) -> Words:
        return loaded(self.statics, index, float(self.payload[index]))


def loaded(statics: Statics, index: int, payload: float) -> Words:
    return join_words(statics.describe(index), ", payload ", Value(float(round(payload / G)), LOAD))


def parts_of(ctx: Context, design: Design) -> Parts:
    """With an unknown dynamic factor, the parts are only listed."""
    boom, parts, factor = design.boom, Parts(), ctx.parameter("boom.yield_factor")
    dynamic = design.dynamic if isinstance(design.dynamic, Term) else term("k_d", 1.0)
    add_members(parts, boom, design.slews, dynamic, factor)
    if boom.linkage:
        add_link(parts, boom, boom.linkage, dynamic, factor)
    add_pins(parts, boom, design.manipulator, dynamic, factor)
    return parts if isinstance(design.dynamic, Term) else parts.without_limits(design.dynamic)


def survey(design: Design, parts: Parts) -> tuple[Survey, dict[Effect, int]]:
    """The survey, and the place in it of each effect's worst pose."""
    effects = list(dict.fromkeys(mode.effect for mode in parts.modes if not isinstance(mode.limit, str)))

    def scores(tilt: float, stances: Stances) -> list[Array]:
        statics = design.statics(stances, tilt)
        payload = design.checked_load(statics)
        forces = [statics.driving(name, payload) for name in design.boom.drives]
        found = [effect.value(statics, payload) for effect in effects]
        found += [np.abs(under(statics.foot[1], payload))]
        found += [np.abs(under(statics.joints[joint], payload)) for joint in _HINGES if joint in statics.joints]
        return found + [side for force in forces for side in (force.max(axis=0), -force.min(axis=0))]

    def search(tilt: float) -> Stances:
        """Each score's worst pose, then the poses from which the search started."""
        limits = design.load_limits(design.statics(design.grid.stances, tilt) if tilt else design.grid)
        shares = 1 / (np.array(list(limits.values())) + design.manipulator.tool_mass * G + 1.0)
        start = Stances.joined([design.grid.stances, crossings(design.boom, shares)])
        return Stances.joined([worst_poses(design.boom, start, partial(scores, tilt)), start])

    searched = [search(tilt) for tilt in design.tilts]
    sizes = [len(stances) for stances in searched]
    statics = design.statics(Stances.joined(searched), np.repeat(design.tilts, sizes))
    payload, firsts, places = design.checked_load(statics), np.cumsum([0, *sizes[:-1]]), {}
    for number, effect in enumerate(effects):
        rivals = firsts + number
        worst = np.argmax(effect.value(statics.pick(rivals), payload[rivals])) if design.slope else 0
        places[effect] = int(rivals[worst])
    return Survey(statics, payload), places


def check_parts(ctx: Context, design: Design, parts: Parts) -> Survey | None:
    """Register every part's checks. There is no survey if nothing limits the load."""
    for missing in parts.missing:
        ctx.not_assessed(*missing)
    found = None
    places: dict[Effect, int] = {}
    if np.isfinite(design.ceiling):
        found, places = survey(design, parts)
        _describe_forces(ctx, design, found)
    poses = {place: found.statics.pick(place) for place in places.values() if found}
    for mode in parts.modes:
        if isinstance(mode.limit, str) or not found:
            why = mode.limit if found else "nothing limits the load; give manipulator.pressure or manipulator.max_load"
            ctx.not_assessed(mode.id, mode.title, str(why))
        else:
            pose, payload = poses[places[mode.effect]], float(found.payload[places[mode.effect]])
            demand, where = mode.explain(pose, payload)
            case = join_words(loaded(pose, 0, payload), where)
            ctx.at_most(mode.id, mode.title, demand, mode.limit, case=case, inputs=(*FORCES, *mode.inputs))
    return found


def _describe_forces(ctx: Context, design: Design, found: Survey) -> None:
    def greatest(id: str, title: str, symbol: str, values: Real, moment: bool = False) -> None:
        index = int(np.argmax(sizes := np.abs(values)))
        ctx.quantity(id, title, term(symbol, sizes[index], MOMENT if moment else FORCE), case=found.describe(index))

    statics, payload = found.statics, found.payload
    for joint in design.boom.joints[:-1]:
        force = np.abs(under(joint_terms(statics, joint), payload)).max(axis=0)
        greatest(f"boom.joint.{joint}.force", f"Greatest static force at the {JOINTS[joint]}", "R", force)
    force, moment = (under(load, payload) for load in statics.foot)
    greatest("boom.foot.force", "Greatest static weight on the mounting face", "V", force)
    greatest("boom.foot.moment", "Greatest static moment at the mounting face", "M", moment, moment=True)
    if design.manipulator.max_load is None and payload.max() >= design.ceiling > 0:
        reason = "manipulator.max_load is not given, and nothing else limits the load with the hook near its pivots"
        ctx.not_assessed("boom.greatest_load", "Strength at the greatest load", reason)
    if not design.slews and not any(section.on == "column" for section in design.boom.sections.values()):
        ctx.note(f'The frame that carries the boom is not checked, as {PATH}.sections has none with on = "column".')
    if design.boom.load_limiter:
        ctx.note("Strength is checked in every pose at the lesser of the hydraulic capacity and the maker's ratings.")
    else:
        ctx.note(
            "Strength is checked in every pose at the lesser of the maker's ratings and what the cylinders lift with "
            f"frictionless hinges, since {PATH}.load_limiter is not set."
        )
