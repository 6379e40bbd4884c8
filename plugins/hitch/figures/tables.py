"""Loads, utilisations and limits as tables."""

import math
from collections.abc import Mapping, Sequence

from upfit.core import (
    FORCE,
    LOAD,
    MASS,
    MOMENT,
    NUMBER,
    SHARE,
    STRESS,
    TOLERANCE,
    Cell,
    Column,
    G,
    Grip,
    Table,
    Words,
    listed,
    tr,
)

from ..coupled.checks import MassLimit, Towable
from ..coupled.statics import LoadCase, state_words
from ..inputs.hitch import Gauge
from ..inputs.parts import Geometry
from ..names import ENDS, EVENT_NAMES, GRIP_HEADS, GRIPS, in_a_row
from ..strength.checks import Strength
from ..strength.frame import HitchFrame
from ..strength.load_path import frame_reactions


def axle_table(towables: Sequence[Towable]) -> Table:
    def load(force: float, stands: bool) -> Cell | float | None:
        return force / G if stands else Cell(tr("in the air"), "bad") if force <= 0 else None

    return Table(
        id="hitch.axle_loads",
        title=tr("The tow truck at a steady speed"),
        caption=tr("Without dynamic factors."),
        columns=[
            *(Column(tr("Grip")), Column(tr("Case")), Column(tr("On the hook"), FORCE), Column(tr("Pull"), FORCE)),
            *(Column(tr("Front axle"), LOAD), Column(tr("Rear axle"), LOAD), Column(tr("Steered share"), SHARE)),
        ],
        rows=[
            [
                *(ENDS[towable.grip], run.case, float(run.found.load.fy), float(run.found.load.fx)),
                *(load(float(run.found.front), run.stands), load(float(run.found.rear), run.stands)),
                float(run.found.front / run.found.total) if run.stands else None,
            ]
            for towable in towables
            for run in towable.runs
        ],
    )


def mass_table(limits: Mapping[Grip, Sequence[MassLimit]]) -> Table:
    def cell(found: Sequence[MassLimit], cause: str) -> Cell | Words | None:
        if (mass := min((limit.mass for limit in found if limit.cause == cause), default=None)) is None:
            return None
        governs = mass == min(limit.mass for limit in found)
        return Cell(mass, "accent" if governs else "plain") if math.isfinite(mass) else tr("no limit")

    causes = dict.fromkeys(limit.cause for found in limits.values() for limit in found)
    return Table(
        id="hitch.mass_limits",
        title=tr("What limits the towed mass"),
        caption=tr(
            "Only for a truck of the same dimensions and balance: cargo near the lifted end lowers every mass. "
            "The hitch's strength is listed only where it comes first. "
            "A rule set's own rules, and the law for the two vehicles together, are not in this table."
        ),
        columns=[Column(tr("Limit")), *(Column(GRIP_HEADS[grip], MASS, "down") for grip in limits)],
        rows=[[cause, *(cell(found, cause) for found in limits.values())] for cause in causes],
    )


def _numbered(case: LoadCase) -> str:
    return listed((str(case.number), EVENT_NAMES[case.event]), " ")


def case_table(cases: Sequence[LoadCase], geometry: Geometry | None) -> Table:
    def row(case: LoadCase) -> list[str | float]:
        guides = HitchFrame(geometry, case.grip).guides(case.load) if geometry else ()
        return [
            in_a_row(_numbered(case), GRIPS[case.grip], state_words(case.state)),
            *(float(force) + 0.0 for force in (*case.load, *guides)),
        ]

    guides = (tr("Upper guide x"), tr("Lower guide x"), tr("Upper guide z"), tr("Lower guide z")) if geometry else ()
    return Table(
        id="hitch.load_cases",
        title=tr("Load cases on the hitch"),
        caption=tr("With dynamic factors. x points to the rear, y down and z to either side."),
        columns=[
            Column(tr("Case")),
            *(Column(label, FORCE) for label in (tr("Hook x"), tr("Hook y"), tr("Hook z"), *guides)),
        ],
        rows=[row(case) for case in cases],
    )


def use_table(strength: Strength, cases: Sequence[LoadCase]) -> Table:
    numbered = {case.number: case for case in cases}
    rows: list[list[Cell | str | None]] = []
    for member in strength.members:
        uses: dict[int, float] = {}
        for station, use in zip(member.stations, strength.uses[member.name].tolist(), strict=True):
            uses[station.case.number] = max(use, uses.get(station.case.number, 0.0))
        cells = {
            number: Cell(
                math.ceil(100 * use - 1e-6) / 100,
                "bad" if use > 1 + TOLERANCE else "accent" if use == max(uses.values()) else "plain",
            )
            for number, use in uses.items()
        }
        rows.append([member.title, *(cells.get(number) for number in numbered)])
    return Table(
        id="hitch.utilisation",
        title=tr("Utilisation by member and load case"),
        caption=tr("The greatest of each member's modes and stations; above 1 fails. Its governing case is marked."),
        columns=[
            Column(tr("Member")),
            *(Column(in_a_row(_numbered(case), ENDS[case.grip]), NUMBER) for case in numbered.values()),
        ],
        rows=rows,
    )


def force_table(strength: Strength) -> Table:
    rows: list[list[str | float | None]] = []
    for member in strength.members:
        station = member.stations[int(strength.uses[member.name].argmax())]
        forces = [float(force if member.shape == "tube" else abs(force)) or None for force in station.forces]
        rows.append([listed(filter(None, (member.title, station.where)), " "), str(station.case.number), *forces])
    return Table(
        id="hitch.member_forces",
        title=tr("Forces at each member's governing station"),
        caption=tr(
            "Index 1 is the plane of the lifting load. Tension in a tube is positive. Masts and feet: one each."
        ),
        columns=[
            *(Column(tr("Station")), Column(tr("Case")), *(Column(label, FORCE) for label in ("N", "V1", "V2"))),
            *(Column(label, MOMENT) for label in ("M1", "M2", "T")),
        ],
        rows=rows,
    )


def reaction_table(cases: Sequence[LoadCase], geometry: Geometry) -> Table:
    forces = (
        tr("Strut foot, back"),
        tr("Strut foot, up"),
        tr("Post foot, down"),
        tr("Masts, down"),
        tr("Base, forward"),
        tr("Sideways"),
    )
    return Table(
        id="hitch.reactions",
        title=tr("Reactions on the truck's frame"),
        caption=tr(
            "From the hitch, with dynamic factors. A foot is the more loaded of the two. The base "
            "is the masts' and the lower guide's. The moments are those of the whole hitch about the middle of that "
            "base."
        ),
        columns=[
            *(Column(tr("Case")), *(Column(label, FORCE) for label in forces)),
            *(Column(label, MOMENT) for label in (tr("Pitch"), tr("Roll"), tr("Yaw"))),
        ],
        rows=[
            [
                in_a_row(str(case.number), state_words(case.state)),
                *(float(one) or None for one in frame_reactions(HitchFrame(geometry, case.grip), case.load)),
            ]
            for case in cases
        ],
    )


def gauge_table(gauges: Mapping[str, Gauge]) -> Table:
    return Table(
        id="hitch.gauges",
        title=tr("Measured stresses"),
        caption=tr("They belong to the hitch and the loads of the test, and do not change with this configuration."),
        columns=[Column(tr("Gauge")), Column(tr("Place")), Column(tr("Highest stress"), STRESS)],
        rows=[[name, gauge.where, gauge.stress] for name, gauge in gauges.items()],
    )
