"""Every cylinder takes one way: as a duty, whether the file lists it or another analysis gives it."""

from collections.abc import Sequence
from contextlib import suppress
from itertools import count

import numpy as np

from upfit.core import (
    PRESSURE,
    Context,
    CylinderDuty,
    CylinderLoads,
    CylinderRating,
    NotAssessed,
    Step,
    Value,
    join_path,
    listed,
    phrase,
    tr,
)

from .figures import force_plot
from .forces import check_forces
from .inputs import CYLINDERS, END_FACTORS, SizeSeries, WorkingCylinder
from .motion import check_motion
from .pressures import check_pressures
from .rating import rate
from .rod import check_rod
from .sizes import check_sizes, describe_mass
from .subject import Subject


def on_their_own(ctx: Context) -> None:
    duties = []
    for name, cylinder in (ctx.config.get(CYLINDERS) or {}).items():
        duties.append(duty := _as_duty(name, cylinder))
        for key in cylinder.defaults:
            ctx.assume(f"{duty.path}.{key}")
    _check(ctx, [Subject(ctx, duty, duty.name) for duty in duties])


def served(ctx: Context) -> None:
    taken, subjects = {join_path(name) for name in ctx.config.get(CYLINDERS) or ()}, []
    for duty in ctx.all(CylinderDuty):
        names = (f"{duty.name}-{number}" if number > 1 else duty.name for number in count(1))
        taken.add(name := next(name for name in names if name not in taken))
        subjects.append(Subject(ctx, duty, name))
    _check(ctx, subjects)
    for subject in subjects:
        ctx.give(rate(subject))


def _as_duty(name: str, cylinder: WorkingCylinder) -> CylinderDuty:
    path = join_path(CYLINDERS.key, name)

    def loads(push: float | None, pull: float | None) -> CylinderLoads:
        lengths = None if cylinder.travel is None else np.full(2, cylinder.travel[1])
        return CylinderLoads(np.array([push or 0.0, -(pull or 0.0)]), lengths) if push or pull else _NO_LOADS

    return CylinderDuty(
        name=join_path(name),
        title=tr("Cylinder {name}", name=name),
        cylinder=cylinder,
        path=path,
        pressure=cylinder.pressure,
        pressure_path=f"{path}.pressure",
        moving=loads(cylinder.push_load, cylinder.pull_load),
        held=loads(cylinder.held_push, cylinder.held_pull),
        count=cylinder.count,
        relief=cylinder.relief,
        flow=cylinder.flow,
        efficiency=cylinder.efficiency,
        back_pressure=cylinder.back_pressure,
        extension_piece=cylinder.extension_piece,
        inputs=(path,),
        travel=cylinder.travel,
        end_factor=END_FACTORS[cylinder.ends],
        volumetric_efficiency=cylinder.volumetric_efficiency,
        extend_time=cylinder.extend_time,
        retract_time=cylinder.retract_time,
    )


def _check(ctx: Context, subjects: Sequence[Subject]) -> None:
    if not subjects:
        return
    series = [] if ctx.verdict_only else ctx.components(SizeSeries)
    for subject in subjects:
        _check_one(subject, series)
    ctx.note(
        tr(
            "Buckling takes the rod's section over the whole pin-to-pin length, which errs on the safe side. The "
            "barrel is a thick tube with open ends. Side load, seals, threads, end caps and fatigue are not checked."
        )
    )

    has_own = ctx.config.get(CYLINDERS)
    circuits: dict[tuple[float, float | None], list[str]] = {}
    for duty in (subject.duty for subject in subjects):
        if duty.pressure is not None:
            circuits.setdefault((duty.pressure, duty.relief), []).append(duty.title)
    for (pressure, relief), titles in circuits.items():
        oil = Value(pressure, PRESSURE)
        line = phrase("Set it to {pressure}", pressure=oil)
        if relief is not None:
            valves = Value(relief, PRESSURE)
            line = phrase("Set it to {pressure}, and the port relief valves to {relief}", pressure=oil, relief=valves)
        which = (" (", listed(titles), ")") if len(circuits) > 1 or has_own else ()
        ctx.operating_limit(tr("Oil pressure"), line, *which, ".", card=False)


def _check_one(subject: Subject, series: Sequence[SizeSeries]) -> None:
    ctx = subject.ctx
    if subject.relief is None:
        ctx.assume(subject.relief_path)
    if dropped := subject.loads.dropped:
        reason = tr("in {count} of its load cases the machine is at a dead point or cannot be assembled", count=dropped)
        ctx.not_assessed(*subject.label("loads"), reason)
    check_forces(subject)
    check_pressures(subject)
    check_rod(subject)
    check_motion(subject)
    check_sizes(subject, series)
    describe_mass(subject)
    if not subject.loads.force.size and not dropped:
        ctx.note(tr("{cylinder} has no load, so it is checked at stall only.", cylinder=subject.duty.title))
    if subject.relief is None:
        ctx.note(
            tr(
                "As {path} is not given, nothing limits the pressure that a held load induces.",
                path=subject.relief_path,
            )
        )
    with suppress(NotAssessed):
        ctx.figure(lambda: force_plot(subject), f"cylinder.{subject.name}.forces")


_NO_LOADS = CylinderLoads(np.empty(0))

STEPS = (
    Step(
        on_their_own,
        title=tr("Cylinders on their own"),
        when=lambda config: config.get(CYLINDERS),
        inputs=("cylinders",),
    ),
    Step(served, title=tr("The machine's cylinders"), gathers=(CylinderDuty,), gives=(CylinderRating,)),
)
