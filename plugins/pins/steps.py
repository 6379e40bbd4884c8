"""Each pin in shear, bending and bearing, and its plates in tension and against tearing out."""

from functools import partial

import numpy as np

from upfit.core import (
    FORCE,
    LENGTH,
    STRESS,
    Context,
    FailureMode,
    Limit,
    Source,
    SteelPart,
    Step,
    StressMode,
    Term,
    check_mode,
    join_path,
    not_given,
    term,
    tr,
)

from .drawing import SHEAR, section
from .inputs import PINS, LoadedPin


def pins(ctx: Context) -> None:
    for name, pin in (ctx.config.get(PINS) or {}).items():
        _check(ctx, name, pin)
        ctx.figure(partial(section, name, pin), join_path("pins", name, "section"))
    ctx.note(
        tr(
            "The pin is loose in its plates, which gives an upper estimate of its bending. Stresses are nominal, and "
            "the force may pull in any direction. Fatigue, wear, the pin's retainer and the plates' welds are not "
            "checked, nor the bending of the plates in single shear."
        )
    )


def _check(ctx: Context, name: str, pin: LoadedPin) -> None:
    path, joint, factor = join_path(PINS.key, name), pin.sizes.traced(), ctx.parameter("pins.yield_factor")
    force = term("F", pin.force, FORCE, tr("force through the joint"))
    own = SteelPart(tr("The pin"), f"{path}.steel", pin.steel, pin.ruling_thickness)
    plates = SteelPart(tr("The plate"), f"{path}.plate_steel", pin.plate_steel, max(pin.middle_plate, pin.outer_plate))

    def titled(title: str) -> str:
        return tr("Pin {name}: {title}", name=name, title=title)

    def check(
        key: str, title: str, stress: Term, resists: StressMode, *parts: SteelPart, cap: Limit | None = None
    ) -> FailureMode:
        mode = FailureMode(f"{path}.{key}", titled(title), parts, resists, (path,), factor, cap)
        check_mode(ctx, mode, stress, case=SHEAR[pin.shear])
        return mode

    ctx.quantity(f"{path}.moment", titled(tr("bending moment")), joint.moment(force))
    in_shear = check("shear", tr("shear"), shear := joint.shear(force), "shear", own).weakest.limit
    in_bending = check("bending", tr("bending"), bending := joint.bending(force), "normal", own).weakest.limit
    if in_shear and in_bending:
        grown = np.maximum(np.sqrt(shear / in_shear.term), (bending / in_bending.term) ** (1 / 3))
        title = titled(tr("least diameter for shear and bending, at these allowable stresses"))
        ctx.quantity(f"{path}.required_diameter", title, term("d_req", joint.diameter * grown, LENGTH), rounding="up")
    bush, given = None, f"{path}.bearing_pressure"
    if pin.bearing_pressure:
        bush = Limit(term("[p]", pin.bearing_pressure, STRESS), Source(given, "input"), given)
    else:
        ctx.assume(given)
    check(
        "bearing", tr("bearing"), joint.bearing(force), "bearing", own, *([plates] if pin.plate_steel else []), cap=bush
    )
    width = pin.plate_width and term("b", pin.plate_width, LENGTH, tr("across the hole"))
    if pin.edge:
        edge = term("a", pin.edge, LENGTH, tr("from hole to edge"))
        width = width or term("b", joint.diameter + 2 * edge, LENGTH, tr("across the hole"))
        worst = max(joint.tear_out(force, edge), joint.tear_out(force, edge, middle=True))
        check("tear_out", tr("tear-out of the plates"), worst, "shear", plates)
    if width:
        check("net_section", tr("tension beside the hole"), joint.net_section(force, width), "normal", plates)
    if missing := [f"{path}.{key}" for key in ("plate_steel", "edge") if getattr(pin, key) is None]:
        ctx.open_point(
            "pin_plates",
            titled(tr("its plates are not checked, as {reason}", reason=not_given(*missing))),
            missing=missing,
        )


STEPS = (Step(pins, title=tr("Pins on their own"), inputs=("pins",)),)
