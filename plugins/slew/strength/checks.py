"""The strength of the drive's parts, and the steels that would also do."""

from collections.abc import Iterator, Sequence
from functools import partial

from upfit.core import (
    DUTY,
    FORCE,
    NUMBER,
    STRESS,
    TOLERANCE,
    Cell,
    Column,
    Context,
    Limit,
    NotAssessed,
    Steel,
    SteelPart,
    Table,
    Value,
    Words,
    check_mode,
    join_words,
    term,
    tr,
)

from ..drive import SlewDrive
from ..dynamics import TORQUE_INPUTS
from ..loads import ColumnLoads
from .stresses import PartLoad, column_load, link_demands, pin_demands, spline_demands


def strength(ctx: Context) -> None:
    loads = ColumnLoads(drive := SlewDrive(ctx))
    forces = drive.transfer.forces
    ctx.quantity("slew.stall_force", tr("Cylinder force for which the slew parts are checked"), drive.stall_force)
    demands: list[PartLoad] = []
    for key, title, found in _parts(drive):
        with ctx.attempt(f"slew.{key}.strength", title):
            demands += list(found)
    for demand in demands:
        check_mode(ctx, demand.mode, demand.value, case=demand.case, unbounded=True)
    with ctx.attempt("slew.column.strength", tr("Slew column: strength")):
        loads.judge(partial(_check_column, drive))
        demands += [column_load(drive, loads)] if ctx.draws("slew.steels") else []
    if not ctx.verdict_only and (reversing := [demand for demand in demands if demand.per_newton is not None]):
        with ctx.attempt(*(label := ("slew.fatigue", tr("Slew linkage: fatigue"))), advisory=True):
            _check_fatigue(drive, loads, reversing, *label)
    if demands:
        ctx.figure(lambda: _substitutes(demands, ctx.components(Steel)), id="slew.steels")
    if forces is None:
        reason = tr("the input has no sizes of the mechanism; its maker must vouch for it")
        ctx.not_assessed("slew.mechanism", tr("Strength of the slew mechanism"), reason, advisory=True)
    if (site := ctx.config.get(DUTY)) and site.site_slope:
        ctx.note(
            tr(
                "On the site's slope, the column and its radial bearings also carry each weight's share along the "
                "slope, at its height above the mounting face. The upper bearing is taken at that face; if it lies "
                "lower, they carry more. The bearings' friction is that on level ground."
            )
        )
    pressure = tr("port relief setting") if drive.stall_pressure > drive.pressure else tr("working pressure")
    ctx.note(
        tr(
            "The slew parts are checked with the column held and the {pressure} on the piston. Pin bending takes loose "
            "plates, which is an upper estimate. The limit of bearing pressure guards against crushing, not against "
            "wear: a pin that turns under load needs much less. Eyes are checked for mean tension only, and brackets "
            "not.",
            pressure=pressure,
        )
    )


def _parts(drive: SlewDrive) -> Iterator[tuple[str, str, Iterator[PartLoad]]]:
    if forces := drive.transfer.forces:
        for name in drive.slew.links:
            yield f"link.{name}", tr("Slew link {name}: strength", name=name), link_demands(drive, forces, name)
        for name in sorted(set(forces.linkage.pins) - set(forces.linkage.pivots)):
            yield f"pin.{name}", tr("Slew pin {name}: strength", name=name), pin_demands(drive, forces, name)
    if drive.slew.splined:
        yield "spline", tr("Slew spline: strength"), spline_demands(drive)


def _check_column(drive: SlewDrive, loads: ColumnLoads) -> None:
    found = column_load(drive, loads)
    with drive.ctx.attempt(found.mode.id, found.mode.title):
        loads.require_rating(found.value, found.mode.weakest.limit)
        check_mode(drive.ctx, found.mode, found.value, case=found.case)


def _check_fatigue(drive: SlewDrive, loads: ColumnLoads, demands: Sequence[PartLoad], id: str, title: str) -> None:
    """Each cycle reverses the torque that the hardest lift needs. Stalls are rare, and do not count here."""
    transfer, share, found = drive.transfer, drive.ctx.parameter("slew.fatigue_share"), []
    for demand in demands:
        member = demand.mode.parts[0]
        if member.steel is None or (tensile := member.steel.tensile_strength) is None:
            raise NotAssessed.without(f"{member.path}.tensile_strength")
        assert demand.per_newton is not None
        index = int((per_torque := demand.per_newton / abs(transfer.arm)).argmax())
        found.append((per_torque[index] / tensile, demand.mode, demand.per_newton[index], index, tensile))
    _, mode, per_newton, index, tensile = max(found, key=lambda one: one[0])
    force = term("P_w", loads.required / transfer.arm_at(index), FORCE, tr("cylinder force in slewing"))
    stall = term("σ_P", per_newton * float(drive.stall_force), STRESS, tr("stress at stall, there"))
    amplitude = term("σ_a", stall * force / drive.stall_force, STRESS, tr("stress amplitude"))
    limit = Limit(
        term("[σ_a]", share.term * term("σ_u", tensile, STRESS, tr("tensile strength")), STRESS), share.source
    )
    case = join_words(mode.parts[0].title, ", ", transfer.where(index))
    drive.ctx.at_most(id, title, amplitude, limit, case=case, advisory=True, inputs=(*TORQUE_INPUTS, *mode.inputs))


def _utilisation(member: SteelPart, steel: Steel | None, demands: Sequence[PartLoad]) -> float | None:
    """The highest of a member in that steel, or None if the steel's data cannot tell."""
    try:
        own = [demand for demand in demands if member in demand.mode.parts]
        return max(float(d.value / d.mode.allowed(steel, member.thickness).term) for d in own) if steel else None
    except NotAssessed:
        return None


def _with_utilisations(steels: Sequence[tuple[str, float]]) -> Words:
    parts: list[Words] = [join_words(name, " (", Value(round(used, 2), NUMBER), ")") for name, used in steels]
    return join_words(*[piece for part in parts for piece in ("; ", part)][1:]) or tr("none")


def _substitutes(demands: Sequence[PartLoad], steels: Sequence[Steel]) -> Table:
    rows = []
    # A link whose own stress is unknown gets no row, although its steel counts in the bearing of its pins.
    checked = dict.fromkeys(demand.mode.parts[0] for demand in demands)
    for member in checked:
        own = member.steel.name if member.steel else ""
        ranked = [(_utilisation(member, steel, demands), steel.name) for steel in steels if steel.name != own]
        others = [(name, used) for used, name in ranked if used is not None and used <= 1 + TOLERANCE]
        used = _utilisation(member, member.steel, demands)
        tone = Cell(used, "bad" if used is not None and used > 1 + TOLERANCE else "plain")
        rows.append((member.title, own or None, tone, _with_utilisations(others)))
    return Table(
        id="slew.steels",
        title=tr("Steels that would also do in the slew drive"),
        caption=tr(
            "A steel of the catalog is listed, with its utilisation, if it bears every stall stress of the part. "
            "Fatigue, wear, welding and heat treatment are not compared."
        ),
        columns=(
            Column(tr("Part")),
            Column(tr("Steel")),
            Column(tr("Utilisation"), NUMBER, "up"),
            Column(tr("Would also do")),
        ),
        rows=rows,
    )
