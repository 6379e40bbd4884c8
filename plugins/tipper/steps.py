"""The checks of the hoist, of the axles and of the side slope, each in the worst load state."""

import math
from collections.abc import Sequence

import numpy as np

from upfit.core import (
    ANGLE,
    AREA,
    FORCE,
    LENGTH,
    LOAD,
    MASS,
    MASSES,
    PRESSURE,
    SLOPE,
    Array,
    AxleLayout,
    AxleLoads,
    Context,
    Fault,
    InputError,
    Limit,
    NotAssessed,
    Step,
    Value,
    Vehicle,
    combine,
    excerpt,
    join_words,
    round_area,
    standing_limit,
    suggestion,
    term,
)
from upfit.core.results.figures import EquipmentViews

from . import mechanics
from .figures import pressure_plot, raised_views, tipped_drawing
from .inputs import TIPPER, Tipper
from .stroke import HoistStroke, RaisedState, raised_state, stroke_of

_OVERTURNING, _FALLING = "tipper_overturning", "falling_body"


def _rising_names(ctx: Context, tipper: Tipper, vehicle: Vehicle) -> set[str]:
    given = ctx.config.get(MASSES) or {}
    payload = {body.name for body in vehicle.cargo if vehicle.paths.get(body.name) == "body.payload"}
    known = [*given, *payload]
    faults = [
        Fault(f"there is no mass {excerpt(name)}. {suggestion(name, known)}".strip(), f"tipper.masses.{number}")
        for number, name in enumerate(tipper.masses, 1)
        if name not in known
    ]
    if faults:
        raise InputError(faults)
    names = {*tipper.masses, *payload}
    if not any(body.mass for body in vehicle.cargo if body.name in names):
        reason = "no cargo rises with the body; give its load as a mass with cargo = true, and name it in tipper.masses"
        ctx.not_assessed("tipper.load", "Tipping with a load", reason, hazard=_OVERTURNING, missing=["tipper.masses"])
    elif staying := [body.name for body in vehicle.cargo if body.name not in names]:
        ctx.note(f"This cargo is not in tipper.masses, so it does not rise: {', '.join(staying)}.")
    return names


def tipping(ctx: Context) -> None:
    tipper, layout = ctx.config.get(TIPPER), ctx.need(AxleLayout)
    if tipper is None:
        raise NotAssessed.without("tipper")
    names = _rising_names(ctx, tipper, layout.vehicle)
    if layout.vehicle.missing_height:
        raise NotAssessed.without(layout.vehicle.missing_height)
    stroke = stroke_of(tipper, layout.vehicle.wheelbase)
    found = stroke.fault or "it makes its whole stroke"
    if not ctx.holds("tipper.stroke", "Hoist can make its stroke", not stroke.fault, found, hazard=_FALLING):
        return
    states = [one for state in ctx.all(AxleLoads) if (one := raised_state(state, names, stroke)).rising.mass > 0]
    if not states:
        raise NotAssessed("the masses in tipper.masses weigh nothing", missing=["tipper.masses"])
    base, top = term("b", abs(stroke.base), LENGTH, "hinge to base"), term("r", abs(stroke.top), LENGTH, "hinge to top")
    full = mechanics.opening_at(base, top, term("λ", float(stroke.lengths[-1]), LENGTH, "hoist fully out"))
    angle = term("θ", full - term("γ", stroke.first_opening, ANGLE, "between the pins, body down"), ANGLE)
    ctx.quantity("tipper.angle", "Greatest angle of the body", angle)
    _check_hoist(ctx, tipper, stroke, states)
    _check_axles(ctx, layout, stroke, states)
    with ctx.attempt("tipper.side_slope", "Side slope with the body up", hazard=_OVERTURNING):
        _check_slope(ctx, tipper, stroke, states)
    fullest = max(states, key=lambda one: one.rising.mass)
    ctx.figure(lambda: tipped_drawing(stroke, fullest), "tipper.layout")
    if ctx.detailed:
        ctx.give(raised_views(stroke, fullest))
    ctx.note(
        "The load is taken as stuck in the raised body. Wind, soft ground, and a load that slides against a shut "
        "tailgate are not covered."
    )


def _check_hoist(ctx: Context, tipper: Tipper, stroke: HoistStroke, states: Sequence[RaisedState]) -> None:
    over = min(states, key=lambda one: one.ahead.min())
    arm = Value(abs(float(over.ahead.min())), LENGTH)
    pushes = bool(over.ahead.min() > 0)
    where = " ahead of the hinge" if pushes else " behind the hinge, and a single-acting ram cannot pull the body back"
    found = join_words("the rising masses' centre comes to ", arm, where)
    ctx.holds("tipper.pushes", "Hoist always pushes", pushes, found, case=over.state.title, hazard=_FALLING)
    sizes = abs(stroke.base), abs(stroke.top), stroke.openings, stroke.lengths
    forces: Array = np.array([mechanics.hoist_force(one.rising.mass, one.ahead, *sizes) for one in states])
    pressures = forces / round_area(stroke.diameters)
    for key, values in (("force", forces), ("pressure", pressures)):
        number, place = (int(index) for index in np.unravel_index(values.argmax(), values.shape))
        force = mechanics.hoist_force(
            term("m_t", states[number].rising.mass, MASS, "rising masses"),
            term("u", float(states[number].ahead[place]), LENGTH, "their centre ahead of the hinge"),
            *(term("b", sizes[0], LENGTH, "hinge to base"), term("r", sizes[1], LENGTH, "hinge to top")),
            term("ψ", float(sizes[2][place]), ANGLE, "between the pins, seen from the hinge"),
            term("λ", float(stroke.lengths[place]), LENGTH, "hoist's length"),
        )
        force, case = term("N", force, FORCE), join_words(f"{states[number].state.title}, ", stroke.describe(place))
        if key == "force":
            ctx.quantity("tipper.force", "Greatest force of the hoist", force, case=case)
            continue
        area = term("A", round_area(term("d", float(stroke.diameters[place]), LENGTH, "stage's diameter")), AREA)
        pressure, title = term("p", force / area, PRESSURE), "Pressure in the hoist"
        ctx.quantity("tipper.pressure", title, pressure, case=case, rounding="up")
        ctx.at_most(
            "tipper.pressure", title, pressure, ctx.given("tipper.hoist.pressure", "p_max"), case=case, hazard=_FALLING
        )
        curves = [(states[n].state.title, pressures[n]) for n in dict.fromkeys((number, 0))]
        ctx.figure(lambda: pressure_plot(stroke, curves, tipper.hoist.pressure), "tipper.pressure_curve")  # noqa: B023


def _check_axles(ctx: Context, layout: AxleLayout, stroke: HoistStroke, states: Sequence[RaisedState]) -> None:
    def tipped(one: RaisedState) -> AxleLoads:
        lowered = any(axle.group == "lift" for axle in one.state.axles)
        return layout.loads(one.state.name, one.state.title, one.bodies(stroke, int(one.ahead.argmin())), lowered)

    loads = [tipped(one) for one in states]
    lightest, heaviest = min(loads, key=lambda state: state.front), max(loads, key=lambda state: state.rear)
    title, front = "Front axle load with the body up", term("m_f", lightest.front, LOAD, "by moments about the rear")
    ctx.quantity("tipper.front", title, front, case=lightest.title)
    found = ("it keeps ", front.as_value()) if front > 0 else ("it lifts, short of ", Value(-lightest.front, LOAD))
    ctx.holds("tipper.front", title, bool(front > 0), found, case=lightest.title, hazard=_OVERTURNING)
    title, rear = "Rear axle load with the body up", term("m_r", heaviest.rear, LOAD, "by moments about the front")
    ctx.quantity("tipper.rear", title, rear, case=heaviest.title)
    ctx.at_most("tipper.rear", title, rear, standing_limit(ctx, "rear"), case=heaviest.title, hazard=_OVERTURNING)


def _check_slope(ctx: Context, tipper: Tipper, stroke: HoistStroke, states: Sequence[RaisedState]) -> None:
    id, title = "tipper.side_slope", "Side slope with the body up"
    track = float(min(ctx.input("chassis.front.track", "B"), ctx.input("chassis.rear.track", "B")))
    least, site = ctx.parameter("tipper.least_side_slope"), ctx.given("duty.site_slope", "β")
    if not isinstance(site, Limit):
        ctx.assume(site.path)
    required = site if isinstance(site, Limit) else least

    def lowest(stiffness: float) -> tuple[float, str]:
        """The higher the raised masses stand, the sooner it tips."""
        slopes = (
            mechanics.tipping_slope(
                combine(s.fixed), s.rising, s.up.max(keepdims=True), stroke.hinge.imag, track, stiffness
            )
            for s in states
        )
        return min((float(slope[0]), one.state.title) for slope, one in zip(slopes, states, strict=True))

    def check(found: tuple[float, str]) -> None:
        slope, case = term("β_tip", found[0], SLOPE, "the uphill wheels lift"), found[1]
        if not slope:
            ctx.holds(id, title, False, "the raised body falls over on level ground", case=case, hazard=_OVERTURNING)
            return
        ctx.at_least(id, title, slope, required, case=case, hazard=_OVERTURNING)
        if required.term < least.term:
            margin = "Margin for uneven ground with the body up"
            ctx.at_least(f"{id}_margin", margin, slope, least, case=case, advisory=True, hazard=_OVERTURNING)

    found = lowest(tipper.roll_stiffness or math.inf)
    case = found[1] if tipper.roll_stiffness else f"{found[1]}; taken as rigid, which is far too high"
    ctx.quantity(id, title, term("β_tip", found[0], SLOPE), case=case, rounding="down")
    if tipper.roll_stiffness:
        check(found)
        ctx.note(
            "The raised body leans on one spring, which is upfit's own model. Fit tipper.roll_stiffness to a tilt test."
        )
    else:
        ctx.both_ends("tipper.roll_stiffness", check, best=found, worst=lowest(0.0))
    across = (
        (" that slopes at most ", Value(site.term, SLOPE, "down"), " across")
        if isinstance(site, Limit) and site.term
        else ()
    )
    ctx.operating_limit(
        "Tipping", "only on firm ground", across or " that is level", ", with the vehicle standing still"
    )


STEPS = (
    Step(
        tipping,
        title="Tipping the body",
        needs=[AxleLayout],
        gathers=[AxleLoads],
        gives=[EquipmentViews],
        inputs=(
            *("tipper", "masses", "body", "duty.site_slope", "chassis.wheelbase", "chassis.cg", "chassis.kerb_mass"),
            *("chassis.*.kerb_load", "chassis.*.track", "manipulator.at", "manipulator.parts", "manipulator.mass"),
        ),
    ),
)
