"""The step: the load states with the body up, and the checks of the hoist in the worst of them."""

import math
from collections.abc import Sequence

import numpy as np

from upfit.core import (
    ANGLE,
    AREA,
    FORCE,
    LENGTH,
    MASS,
    MASSES,
    PRESSURE,
    SLOPE,
    Array,
    AxleLoads,
    CargoStates,
    Context,
    EquipmentViews,
    Fault,
    InputError,
    NotAssessed,
    Step,
    Value,
    Vehicle,
    Words,
    excerpt,
    join_words,
    listed,
    phrase,
    round_area,
    suggestion,
    term,
    tr,
)

from . import mechanics
from .figures import pressure_plot, raised_views, tipped_drawing
from .inputs import TIPPER, Tipper
from .standing import OVERTURNING, SIDE_SLOPE, check_axles, check_slope
from .stroke import HoistStroke, RaisedState, raised_states, stroke_of

_FALLING = "falling_body"
_CLEAR = 0.5  # m; a crane that stands next to the hoist is not over the body


def _no_mass(name: str, known: Sequence[str]) -> str:
    return listed(filter(None, (tr("there is no mass {name}.", name=excerpt(name)), suggestion(name, known))), " ")


def _rising_names(ctx: Context, tipper: Tipper, vehicle: Vehicle) -> set[str]:
    given = ctx.config.get(MASSES) or {}
    payload = {body.name for body in vehicle.cargo if vehicle.paths.get(body.name) == "body.payload"}
    known = [*given, *payload]
    faults = [
        Fault(_no_mass(name, known), f"tipper.masses.{number}")
        for number, name in enumerate(tipper.masses, 1)
        if name not in known
    ]
    if faults:
        raise InputError(faults)
    names = {*tipper.masses, *payload}
    if not any(body.mass for body in vehicle.cargo if body.name in names):
        reason = tr(
            "no cargo rises with the body; give its load as a mass with cargo = true, and name it in tipper.masses"
        )
        ctx.not_assessed(
            "tipper.load", tr("Tipping with a load"), reason, hazard=OVERTURNING, missing=["tipper.masses"]
        )
    elif staying := [body.name for body in vehicle.cargo if body.name not in names]:
        ctx.note(tr("This cargo is not in tipper.masses, so it does not rise: {names}.", names=listed(staying)))
    return names


def tipping(ctx: Context) -> None:
    tipper, layout = ctx.config.get(TIPPER), (cargo := ctx.need(CargoStates)).layout
    if tipper is None:
        raise NotAssessed.without("tipper")
    names = _rising_names(ctx, tipper, layout.vehicle)
    stroke = stroke_of(tipper, layout.vehicle.wheelbase)
    found = stroke.fault or tr("it makes its whole stroke")
    if not ctx.holds("tipper.stroke", tr("Hoist can make its stroke"), not stroke.fault, found, hazard=_FALLING):
        return
    no_height = layout.vehicle.missing_height
    if not no_height and any(math.isnan(state.centre.z) for state in ctx.all(AxleLoads)):
        no_height = "coupling.at.height"
    states = raised_states(ctx.all(AxleLoads), layout.vehicle, names, stroke)
    if not states:
        raise NotAssessed(tr("the masses in tipper.masses weigh nothing"), missing=["tipper.masses"])
    if any(math.isnan(one.rising.z) for one in states):
        raise NotAssessed.without(no_height)
    base, top = (
        term("b", abs(stroke.base), LENGTH, tr("hinge to base")),
        term("r", abs(stroke.top), LENGTH, tr("hinge to top")),
    )
    full = mechanics.opening_at(base, top, term("λ", float(stroke.lengths[-1]), LENGTH, tr("hoist fully out")))
    angle = term("θ", full - term("γ", stroke.first_opening, ANGLE, tr("between the pins, body down")), ANGLE)
    ctx.quantity("tipper.angle", tr("Greatest angle of the body"), angle)

    def check(among: Sequence[RaisedState]) -> None:
        _check_hoist(ctx, tipper, stroke, among)
        check_axles(ctx, layout, stroke, among)
        with ctx.attempt("tipper.side_slope", SIDE_SLOPE, hazard=OVERTURNING):
            if no_height:
                raise NotAssessed.without(no_height)
            check_slope(ctx, tipper, stroke, among)

    path, undecided = cargo.undecided()
    if path:
        ctx.both_ends(path, check, states, states + raised_states(undecided, layout.vehicle, names, stroke))
    else:
        check(states)
    _tell_driver(ctx, layout.vehicle, stroke)
    if no_height:
        return
    fullest = max(states, key=lambda one: one.rising.mass)
    ctx.figure(lambda: tipped_drawing(stroke, fullest), "tipper.layout")
    if ctx.detailed or ctx.draws("axles."):
        ctx.give(raised_views(stroke, fullest))
    ctx.note(
        tr(
            "The load is taken as stuck in the raised body. Wind, soft ground, and a load that slides against a shut "
            "tailgate are not covered."
        )
    )


def _tell_driver(ctx: Context, vehicle: Vehicle, stroke: HoistStroke) -> None:
    text: Words = tr("only on firm ground that is level, with the vehicle standing still")
    if slope := ctx.config.value("duty.site_slope"):
        most = Value(slope, SLOPE, "down")
        text = phrase("only on firm ground that slopes at most {slope}, with the vehicle standing still", slope=most)
    if mounting := vehicle.mounting:
        text = join_words(text, "; ", tr("fold the crane first"))
        if any(
            0 < part.x - stroke.hinge.real < stroke.top.real - _CLEAR for part in mounting.place(mounting.crane.stowed)
        ):
            point = tr("The folded boom lies over the body. Tipping with the boom raised clear of it is not checked")
            ctx.open_point("tipper_crane", point, hazard=OVERTURNING)
    ctx.operating_limit(tr("Tipping"), text)


def _check_hoist(ctx: Context, tipper: Tipper, stroke: HoistStroke, states: Sequence[RaisedState]) -> None:
    over = min(states, key=lambda one: one.ahead.min())
    arm = Value(abs(float(over.ahead.min())), LENGTH)
    pushes = bool(over.ahead.min() > 0)
    if pushes:
        found = phrase("the rising masses' centre comes to {distance} ahead of the hinge", distance=arm)
    else:
        found = phrase(
            "the rising masses' centre comes to {distance} behind the hinge, "
            "and a single-acting ram cannot pull the body back",
            distance=arm,
        )
    ctx.holds("tipper.pushes", tr("Hoist always pushes"), pushes, found, case=over.state.title, hazard=_FALLING)
    sizes = abs(stroke.base), abs(stroke.top), stroke.openings, stroke.lengths
    forces: Array = np.array([mechanics.hoist_force(one.rising.mass, one.ahead, *sizes) for one in states])
    pressures = forces / round_area(stroke.diameters)
    for key, values in (("force", forces), ("pressure", pressures)):
        number, place = (int(index) for index in np.unravel_index(values.argmax(), values.shape))
        force = mechanics.hoist_force(
            term("m_t", states[number].rising.mass, MASS, tr("rising masses")),
            term("u", float(states[number].ahead[place]), LENGTH, tr("their centre ahead of the hinge")),
            *(term("b", sizes[0], LENGTH, tr("hinge to base")), term("r", sizes[1], LENGTH, tr("hinge to top"))),
            term("ψ", float(sizes[2][place]), ANGLE, tr("between the pins, seen from the hinge")),
            term("λ", float(stroke.lengths[place]), LENGTH, tr("hoist's length")),
        )
        force, case = term("N", force, FORCE), join_words(states[number].state.title, ", ", stroke.describe(place))
        if key == "force":
            ctx.quantity("tipper.force", tr("Greatest force of the hoist"), force, case=case)
            continue
        area = term("A", round_area(term("d", float(stroke.diameters[place]), LENGTH, tr("stage's diameter"))), AREA)
        pressure, title = term("p", force / area, PRESSURE), tr("Pressure in the hoist")
        ctx.quantity("tipper.pressure", title, pressure, case=case, rounding="up")
        ctx.at_most(
            "tipper.pressure", title, pressure, ctx.given("tipper.hoist.pressure", "p_max"), case=case, hazard=_FALLING
        )
        curves = [(states[n].state.title, pressures[n]) for n in dict.fromkeys((number, 0))]
        ctx.figure(lambda: pressure_plot(stroke, curves, tipper.hoist.pressure), "tipper.pressure_curve")  # noqa: B023


STEPS = (
    Step(
        tipping,
        title=tr("Tipping the body"),
        needs=[CargoStates],
        gathers=[AxleLoads],
        gives=[EquipmentViews],
        inputs=(
            *("tipper", "masses", "body", "duty.site_slope", "chassis.wheelbase", "chassis.cg", "chassis.kerb_mass"),
            *("chassis.*.kerb_load", "chassis.*.track", "manipulator.at", "manipulator.parts", "manipulator.mass"),
        ),
    ),
)
