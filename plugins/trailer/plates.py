"""The coupling's characteristic values after UN Regulation 55, as coupling and truck makers quote it.

They follow from the permitted masses, not from the actual ones.
"""

from collections.abc import Callable, Sequence

import numpy as np

from upfit.core import (
    ACCELERATION,
    FORCE,
    LOAD,
    Combination,
    Context,
    Limit,
    NotAssessed,
    Real,
    Term,
    Value,
    not_given,
    phrase,
    term,
    tr,
)

from .train import Train

_G = term("g", 9.81, ACCELERATION, tr("as the regulation takes it"))
_NOSE_SHARE, _NOSE_LOAD = 0.10, 1000.0


def drawbar_force(truck: Real, trailer: Real) -> Real:
    """D of a hinged drawbar; and Dc of a rigid one, from the trailer's axle loads."""
    return _G * truck * trailer / (truck + trailer)


def fifth_wheel_force(truck: Real, trailer: Real, on_fifth_wheel: Real) -> Real:
    """D. The tractor's permitted mass includes the load on the fifth wheel, and so does the trailer's."""
    return 0.6 * _G * truck * trailer / (truck + trailer - on_fifth_wheel)


def vertical_force(acceleration: Real, axle_loads: Real, body_length: Real, drawbar_length: Real) -> Real:
    """V, the swing of a centre-axle trailer's load on the jaw."""
    return acceleration * axle_loads * np.maximum(1, body_length**2 / drawbar_length**2)


def greatest_nose_load(gross_limit: float) -> float:
    """The load on the jaw up to which the formula for V applies."""
    return min(_NOSE_SHARE * gross_limit, _NOSE_LOAD)


def _truck(ctx: Context) -> Term:
    return ctx.input("chassis.gross_mass_limit", "T")


def _trailer(ctx: Context) -> Term:
    return ctx.input("trailer.gross_mass_limit", "M")


def _axle_loads(ctx: Context, train: Train) -> Term:
    if (rating := train.trailer.rear.whole_rating) is None:
        raise NotAssessed.without("trailer.rear.rating")
    return term("C", np.minimum(term("R_max", rating, LOAD, tr("the trailer's axle rating")), _trailer(ctx)), LOAD)


def _d_value(ctx: Context, train: Train) -> Term:
    if train.trailer.type == "drawbar":
        return term("D", drawbar_force(_truck(ctx), _trailer(ctx)), FORCE)
    truck, trailer, imposed = _truck(ctx), _trailer(ctx), ctx.input("trailer.coupling.rating", "U_p")
    if imposed > min(truck, trailer):  # neither vehicle may carry so much, whatever the kingpin could
        imposed = term("U_p", np.minimum(truck, trailer), LOAD)
    return term("D", fifth_wheel_force(truck, trailer, imposed), FORCE)


def _dc_value(ctx: Context, train: Train) -> Term:
    return term("D_c", drawbar_force(_truck(ctx), _axle_loads(ctx, train)), FORCE)


def _v_value(ctx: Context, train: Train) -> Term:
    air = train.truck.vehicle.chassis.rear.air_suspension
    note = (
        tr("for a truck with air suspension at the rear")
        if air
        else tr("for a truck without air suspension at the rear")
    )
    lengths = ctx.input("trailer.body.length", "X"), ctx.input("trailer.wheelbase", "L_t")
    acceleration = term("a", 1.8 if air else 2.4, ACCELERATION, note)
    return term("V", vertical_force(acceleration, _axle_loads(ctx, train), *lengths), FORCE)


_VALUES: dict[str, tuple[str, Callable[[Context, Train], Term]]] = {
    "d_value": ("D", _d_value),
    "dc_value": ("Dc", _dc_value),
    "v_value": ("V", _v_value),
}


def coupling_values(ctx: Context) -> None:
    train = ctx.need(Train)
    rigid = train.trailer.type == "centre-axle"
    for key in ("dc_value", "v_value") if rigid else ("d_value",):
        (symbol, find), id = _VALUES[key], f"trailer.{key}"
        title, plate = tr("Coupling's {symbol} value", symbol=symbol), ctx.given(f"coupling.{key}", f"{symbol}_max")
        if not isinstance(plate, Limit):
            text = tr(
                "The coupling's {symbol} value is not checked: {missing}", symbol=symbol, missing=not_given(plate.path)
            )
            ctx.open_point("coupling", text, missing=[plate.path])
        needed = tr("{symbol} value that the coupling needs", symbol=symbol)
        try:
            value = ctx.quantity(id, needed, find(ctx, train), rounding="up")
        except NotAssessed as reason:
            if isinstance(plate, Limit):
                ctx.not_assessed(id, title, reason.reason, missing=reason.missing)
            continue
        seems_to_hold = isinstance(plate, Limit) and value <= plate.term
        if key == "v_value" and seems_to_hold and _beyond_method(ctx, id, title, ctx.all(Combination)):
            continue
        if isinstance(plate, Limit):
            ctx.at_most(id, title, value, plate)
        if key == "dc_value" and isinstance(hinged := ctx.given("coupling.d_value", "D_max"), Limit):
            remark = tr("no jaw bears more from a rigid drawbar than from a hinged one")
            ctx.at_most("trailer.d_value", tr("Coupling's {symbol} value", symbol="D"), value, hinged, reason=remark)
    ctx.note(tr("The coupling values follow UN Regulation 55 as makers of couplings quote it; its text was not seen."))


def _beyond_method(ctx: Context, id: str, title: str, states: Sequence[Combination]) -> bool:
    """With a heavier nose it is no centre-axle trailer, and the coupling's maker must rate it."""
    most = greatest_nose_load(float(_trailer(ctx)))
    if (nose := max(state.coupling_load for state in states if not state.advisory)) <= most * (1 + 1e-9):
        return False
    reason = phrase(
        "the formula for V applies up to a nose load of {most}, and this one reaches {load}; move the load back, or "
        "ask the coupling's maker",
        most=Value(most, LOAD),
        load=Value(nose, LOAD),
    )
    ctx.not_assessed(id, title, reason)
    return True
