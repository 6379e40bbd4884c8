"""The strength of a tractor's front axle under its greatest wheel load, by beam statics."""

from typing import NamedTuple

import numpy as np

from upfit.core import (
    FORCE,
    STRESS,
    AxleLoads,
    Context,
    G,
    Real,
    WheelLoads,
    pin_bearing,
    round_area,
    round_modulus,
    term,
    tr,
)


def beam_stress(wheel: Real, drag: Real, track: Real, vertical_modulus: Real, horizontal_modulus: Real) -> Real:
    return wheel * track / 2 * (1 / vertical_modulus + drag / horizontal_modulus)


def stub_stress(wheel: Real, drag: Real, arm: Real, diameter: Real) -> Real:
    return wheel * np.sqrt(1 + drag**2) * arm / round_modulus(diameter)


def bush_force(wheel: Real, drag: Real, offset: Real, spacing: Real) -> Real:
    """The wheel's offset sets up a couple on the two bushes; the drag adds a couple and half of itself."""
    couple = wheel * offset / spacing
    return np.hypot(couple, drag * (couple + wheel / 2))


class KingpinStresses(NamedTuple):
    bending: Real
    shear: Real
    pressure: Real


def kingpin_stresses(force: Real, diameter: Real, bush_length: Real) -> KingpinStresses:
    bending = force * bush_length / 2 / round_modulus(diameter)
    return KingpinStresses(bending, force / round_area(diameter), pin_bearing(force, diameter, bush_length))


def strength(ctx: Context) -> None:
    cases = [(wheel.front_wheel(), tr("lifting")) for wheel in ctx.all(WheelLoads)]
    cases += [(state.front * G / 2, tr("on the road, {state}", state=state.title)) for state in ctx.all(AxleLoads)]
    force, case = max(cases)
    wheel = term("Z", max(force, 0.0), FORCE, tr("greatest front wheel load"))

    def size(key: str, symbol: str) -> Real:
        return ctx.input(f"chassis.front_axle.{key}", symbol)

    def check(key: str, title: str, symbol: str, stress: Real, allowable: str) -> None:
        limit = ctx.given(f"chassis.front_axle.{allowable}", f"[{symbol}]")
        ctx.at_most(f"axles.front_axle.{key}", title, term(symbol, stress, STRESS), limit, case=case)

    drag = size("drag", "k")
    with ctx.attempt("axles.front_axle.beam", title := tr("Front axle beam, bending")):
        moduli = size("beam.vertical_modulus", "W_v"), size("beam.horizontal_modulus", "W_h")
        check(
            "beam",
            title,
            "σ",
            beam_stress(wheel, drag, ctx.input("chassis.front.track", "T"), *moduli),
            "beam.allowable",
        )
    with ctx.attempt("axles.front_axle.stub", title := tr("Stub axle, bending")):
        stress = stub_stress(wheel, drag, size("stub.arm", "a"), size("stub.diameter", "d"))
        check("stub", title, "σ", stress, "stub.allowable")
    with ctx.attempt("axles.front_axle.kingpin", title := tr("Kingpin, bending")):
        on_bush = bush_force(wheel, drag, size("kingpin.offset", "e"), size("kingpin.bush_spacing", "s"))
        pin = kingpin_stresses(
            term("F_b", on_bush, FORCE), size("kingpin.diameter", "d"), size("kingpin.bush_length", "l")
        )
        check("kingpin", title, "σ", pin.bending, "kingpin.allowable")
        check("kingpin_shear", tr("Kingpin, shear"), "τ", pin.shear, "kingpin.allowable_shear")
        check("bush", tr("Kingpin bush, pressure"), "p", pin.pressure, "kingpin.allowable_pressure")
    ctx.note(tr("The front axle is checked under static loads. Driving with a load on the hook adds to them."))
