"""What the road does to the truck at the planned speed. None of it depends on the hitch's strength."""

import math

import numpy as np

from upfit.core import (
    ANGLE,
    FORCE,
    FREQUENCY,
    LENGTH,
    SHARE,
    SPEED,
    TIME,
    TOLERANCE,
    Context,
    Grip,
    Limit,
    Source,
    Term,
    Value,
    Words,
    join_words,
    phrase,
    term,
    tr,
)

from .bump import passage
from .inputs import Towing
from .model import Factors, critical_speed
from .spectrum import BAND, spread, unloaded_share
from .speeds import LIFT_OFF, lift_off_speed
from .trip import SUSPENSION, RoadCase, title
from .truck import Truck

_ON_ROAD = Limit(term("K_max", LIFT_OFF), Source(tr("a tyre cannot pull on the road"), "mechanics"))
ON_HOOK = Limit(term("K_max", LIFT_OFF), Source(tr("a hook cannot hold the truck down"), "mechanics"))
_AT_RESONANCE = 0.005
_AMPLITUDES = (
    ("pitch", tr("Amplitude of pitch")),
    ("body", tr("Amplitude of the body above the axle")),
    ("axle", tr("Amplitude of the rolling axle")),
    ("spring", tr("Amplitude of the springs' travel")),
)
_FREQUENCIES = (("first", tr("First natural frequency")), ("second", tr("Second natural frequency")))
_FACTORS = (
    ("suspension", tr("Dynamic factor of the suspension")),
    ("tyre", tr("Dynamic factor of the tyre")),
    ("hitch", tr("Dynamic factor of the hitch")),
)
_FORCES = (
    ("s", tr("RMS force in the suspension"), tr("peak of the dynamic force in the suspension")),
    ("t", tr("RMS force in the tyres"), tr("peak of the dynamic force in the tyres")),
    ("h", tr("RMS force in the hitch"), tr("peak of the dynamic force in the hitch")),
)


def give_frequencies(ctx: Context, grip: Grip, trucks: list[Truck]) -> None:
    """Those of the softest state of the suspension."""
    truck = min(trucks, key=lambda truck: truck.frequencies[0])
    case = SUSPENSION[truck.state]
    for omega, (order, name) in zip(truck.frequencies, _FREQUENCIES, strict=False):
        hertz = term("f", omega / (2 * math.pi), FREQUENCY)
        ctx.quantity(f"towing.{grip}.{order}_frequency", title(grip, name), hertz, case=case)
    ctx.quantity(f"towing.{grip}.static_deflection", title(grip, tr("Static deflection")), truck.deflection, case=case)


def critical_speeds(cases: tuple[RoadCase, ...]) -> tuple[list[Term], Words]:
    """Those of the sine road and the suspension that resonate first. Other roads have none."""
    found = [
        (
            [
                term(f"v_cr{n}", critical_speed(omega, term("λ", case.road.wavelength, LENGTH)), SPEED)
                for n, omega in enumerate(case.truck.frequencies, 1)
            ],
            case.words,
        )
        for case in cases
        if case.road.wavelength
    ]
    return min(found, key=lambda pair: pair[0][0], default=([], ""))


def resonance_limit(towing: Towing, cases: tuple[RoadCase, ...]) -> Limit | None:
    """The highest speed that keeps clear of resonance, if a road can excite one."""
    if not (speeds := critical_speeds(tuple(case for case in cases if case.road.height))[0]):
        return None
    given = "resonance_ratio" in towing.model_fields_set
    source = Source("towing.resonance_ratio", "input") if given else Source(tr("a margin of 20 % to resonance"), "own")
    return Limit(term("v_max", term("r", towing.resonance_ratio) * speeds[0], SPEED), source)


def give_speeds(ctx: Context, grip: Grip, cases: tuple[RoadCase, ...], top: float) -> None:
    speeds, case = critical_speeds(cases)
    for speed, key, name in zip(
        speeds, ("", "second_"), (tr("Critical speed"), tr("Second critical speed")), strict=False
    ):
        ctx.quantity(f"towing.{grip}.{key}critical_speed", title(grip, name), speed, case=case)
    if (lifts := lift_off_speed(tuple(case.ride for case in cases), top)) is not None:
        speed = term("v_off", lifts, SPEED, tr("the lowest speed at which K_t reaches 2"))
        ctx.quantity(f"towing.{grip}.lift_off_speed", title(grip, tr("Speed of tyre lift-off")), speed, rounding="down")


def respond(ctx: Context, towing: Towing, grip: Grip, cases: tuple[RoadCase, ...]) -> tuple[Term | None, Words]:
    """Check contact and resonance. Returns the dynamic factor and its case, or None and why there is none."""
    speed, id, name = (
        ctx.input("towing.speed", "v"),
        f"towing.{grip}.contact",
        title(grip, tr("Tyres stay on the road")),
    )
    if limit := resonance_limit(towing, cases):
        ctx.at_most(f"towing.{grip}.resonance", title(grip, tr("Speed below resonance")), speed, limit)
    found = [case.ride.factors(np.array([float(speed)])) for case in cases]
    for case, factors in zip(cases, found, strict=True):
        if not np.isfinite(factors).all() or _resonates(case, speed):
            reason = tr("resonance: without damping the motion grows until the tyres leave the road")
            ctx.holds(id, name, False, reason, case=_at(speed, case))
            return None, tr("there is no steady force at an undamped resonance")
    _give_amplitudes(ctx, grip, list(zip(cases, found, strict=True)), speed)
    for case, factors in zip(cases, found, strict=True):
        if factors.tyre[0] > LIFT_OFF * (1 + TOLERANCE) and not case.road.bump:
            tyre, words = _worst(cases, found, 1, speed)
            ctx.at_most(
                id, name, tyre, _ON_ROAD, case=words, reason=tr("past lift-off this linear figure is not a load")
            )
            return None, tr(
                "the tyres leave the road, so the linear figures are invalid: neither loads nor upper bounds"
            )
    (suspension, _), (tyre, tyre_case), (hitch, _), (hook, hook_case) = factors_at = [
        _worst(cases, found, index, speed) for index in range(len(Factors._fields))
    ]
    flight = _give_details(ctx, grip, cases, speed)
    doubled = tr("the tyres' load more than doubles") if tyre > LIFT_OFF * (1 + TOLERANCE) else ""
    ctx.at_most(id, name, tyre, _ON_ROAD, case=tyre_case, reason=flight or doubled)
    ctx.at_most(f"towing.{grip}.on_hook", title(grip, tr("Truck stays on the hook")), hook, ON_HOOK, case=hook_case)
    for (factor, words), (part, what) in zip(factors_at, _FACTORS, strict=False):
        ctx.quantity(f"towing.{grip}.{part}_factor", title(grip, what), factor, case=words)
    words = factors_at[0 if suspension >= hitch else 2][1]
    dynamic = term("K", np.maximum(suspension, hitch))
    return ctx.quantity(f"towing.{grip}.dynamic_factor", title(grip, tr("Dynamic factor")), dynamic, case=words), words


def _give_amplitudes(ctx: Context, grip: Grip, found: list[tuple[RoadCase, Factors]], speed: Term) -> None:
    """The steady amplitudes on a sine road, each in the case that gives the most."""
    amplitudes: dict[tuple[str, str], list[tuple[Term, Words]]] = {}
    for case, factors in found:
        if not case.road.wavelength:
            continue
        model, road = (
            case.truck.model,
            term("a", case.gain * (case.road.height or 0.0) / 2, LENGTH, tr("road amplitude")),
        )
        motion = model.harmonic(np.array([2 * math.pi * speed / case.road.wavelength]))
        body, axle, springs = (
            term(symbol, road * term(f"H_{symbol}", abs(ratio[0]), note=tr("over the road's amplitude")), LENGTH)
            for symbol, ratio in (("Z", motion.body), ("Y", motion.axle), ("ΔZ", motion.body - motion.axle))
        )
        hook = term("Z_h", abs(motion.body[0] - model.hook_motion) * road, LENGTH) if model.hook_motion else body
        pitch = term("φ", hook / term("L", model.length, LENGTH, tr("hook to rolling axle")), ANGLE)
        words = _at(speed, case)
        if factors.tyre[0] > LIFT_OFF:
            words = join_words(words, "; ", tr("past lift-off, a linear figure only"))
        for label, value in zip(_AMPLITUDES, (pitch, body, axle, springs), strict=True):
            amplitudes.setdefault(label, []).append((value, words))
    for (key, name), values in amplitudes.items():
        value, words = max(values, key=lambda pair: pair[0])
        ctx.quantity(f"towing.{grip}.{key}_amplitude", title(grip, name), value, case=words)


def _at(speed: float, case: RoadCase) -> Words:
    return phrase("at {speed}, {case}", speed=Value(float(speed), SPEED), case=case.words)


def _resonates(case: RoadCase, speed: float) -> bool:
    near = any(abs(speed / critical - 1) < _AT_RESONANCE for critical in case.ride.critical_speeds)
    return near and case.truck.model.undamped and bool(case.road.height)


def _worst(cases: tuple[RoadCase, ...], found: list[Factors], index: int, speed: float) -> tuple[Term, Words]:
    """One of the factors in the case that gives the most, with its working."""
    case, factors = max(zip(cases, found, strict=True), key=lambda pair: pair[1][index][0])
    row = min(index, 2)  # the hook's factor is of the hitch's force too
    letter, rms_note, peak_note = _FORCES[row]
    static = case.truck.static[row]
    peak = (factors[index][0] - 1) * float(static)
    if case.road.iso_class:
        random = spread(case.truck.model, case.road.iso_class, case.road.route, np.array([float(speed)]))
        rms = term(f"σ_{letter}", case.gain * random.rms[row, 0], FORCE, rms_note)
        peak = term(f"g_{letter}", random.peak_factor[row, 0], note=tr("mean largest peak over RMS")) * rms
    force = term(f"F_{letter}", peak, FORCE, peak_note)
    return term(f"K_{letter}", 1 + force / static), _at(speed, case)


def _give_details(ctx: Context, grip: Grip, cases: tuple[RoadCase, ...], speed: Term) -> Words:
    """What only one sort of road has. Returns a remark if the tyres leave the road over a bump."""
    speeds, id = np.array([float(speed)]), f"towing.{grip}"
    if random := [(c, spread(c.truck.model, k, c.road.route, speeds)) for c in cases if (k := c.road.iso_class)]:
        rms = term("σ_s", max(c.gain * found.rms[0, 0] for c, found in random), FORCE)
        ctx.quantity(f"{id}.rms_force", title(grip, tr("RMS force in the suspension")), rms)
        shares = [unloaded_share(c.truck.model.axle_load, c.gain * found.rms[1, 0]) for c, found in random]
        share = term("p", max(shares), SHARE)
        ctx.quantity(f"{id}.unloaded_share", title(grip, tr("Share of time without tyre load")), share)
        omega = max(c.truck.frequencies[0] for c, _ in random)
        least = term("v_min", omega / (2 * math.pi * term("n_max", BAND[1], note=tr("cycles per metre"))), SPEED)
        limit = Limit(least, Source(tr("the shortest wave of an ISO 8608 road, 2.83 cycles per metre")))
        reason = tr("the resonance lies outside the road's spectrum, so the factor depends on where that is cut off")
        name = title(grip, tr("Resonance within the road's spectrum"))
        ctx.at_least(f"{id}.spectrum", name, speed, limit, advisory=True, reason=reason if speed < least else "")
    if times := [passage(c.truck.model, b.height, b.length, speeds).air_time[0] for c in cases if (b := c.road.bump)]:
        ctx.quantity(f"{id}.air_time", title(grip, tr("Time in the air after the bump")), term("t", max(times), TIME))
        if max(times):
            return phrase("the tyres are off the road for {time}", time=Value(float(max(times)), TIME))
    return ""
