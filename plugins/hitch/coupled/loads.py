"""The load cases on the hook, with the towing factor that holds, and what they ask of a rated hitch."""

from dataclasses import dataclass

import numpy as np

from upfit.core import (
    LOAD,
    Context,
    G,
    Grip,
    Limit,
    NotAssessed,
    TowingResponse,
    Value,
    Vehicle,
    Words,
    as_text,
    phrase,
    term,
    tr,
)

from ..names import EVENT_NAMES, in_a_row, title
from .statics import EVENTS, CaseFactors, LoadCase, Rig, start_pulls, static_load
from .vehicle_pair import Coupled, design_factors, hitch_of, strength_unknown

COMPONENTS = {"fx": tr("Pull"), "fy": tr("Vertical load"), "fz": tr("Side load")}


@dataclass(frozen=True)
class Loading:
    """One grip's load cases. `gaps` says why others could not be made, and `calculated` whether `towing` has a say."""

    grip: Grip
    rigs: tuple[Rig, ...]
    factors: CaseFactors
    cases: tuple[LoadCase, ...]
    gaps: tuple[str, ...]
    calculated: bool


def load_cases(rigs: tuple[Rig, ...], factors: CaseFactors) -> tuple[list[LoadCase], dict[str, NotAssessed]]:
    """The cases that can be made, and why the other events cannot. Only start-off depends on the tow truck."""
    cases, gaps = [], {}
    for event, load in EVENTS.items():
        for rig in rigs if event == "start-off" else rigs[:1]:
            try:
                cases.append(LoadCase(event, rig.grip, rig.state, load(rig, factors)))
            except NotAssessed as reason:
                gaps[event] = reason
    return cases, gaps


def loads(ctx: Context) -> None:
    hitch, responses = hitch_of(ctx), {response.grip: response for response in ctx.all(TowingResponse)}
    for coupled in ctx.all(Coupled):
        grip, design = coupled.grip, design_factors(ctx, ctx.need(Vehicle).chassis, coupled.grip in responses)
        factors = _with_response(ctx, grip, design, responses.get(grip))
        cases, gaps = load_cases(coupled.rigs, factors)
        for event, reason in gaps.items() if hitch.has_structure else ():
            ctx.not_assessed(
                f"hitch.{grip}.load_case.{event}",
                title(grip, tr("Loads in {event}", event=EVENT_NAMES[event])),
                reason.reason,
                missing=reason.missing,
            )
        _give_quantities(ctx, coupled, cases, factors)
        for rig in {rig.arm_out: rig for rig in coupled.rigs}.values():
            _check_rating(ctx, rig, factors, design)
        ctx.give(
            Loading(
                grip,
                coupled.rigs,
                factors,
                tuple(cases),
                tuple(as_text(gap.reason) for gap in gaps.values()),
                grip in responses,
            )
        )


def _with_response(ctx: Context, grip: Grip, design: CaseFactors, response: TowingResponse | None) -> CaseFactors:
    factor = design.towing
    words: Words = tr("the design factor")
    if response and response.hitch_factor is None:
        reason = phrase("the hitch is checked with its design factor only: {reason}", reason=response.case)
        ctx.not_assessed(f"hitch.{grip}.towing_factor", title(grip, tr("Hitch loads at the towing speed")), reason)
    elif response and response.hitch_factor is not None:
        calculated = term("K", response.hitch_factor, note=tr("calculated for the road and the speed"))
        factor = term("K_t", np.maximum(term("K_d", float(design.towing), note=tr("design factor")), calculated))
        words = response.case if calculated > design.towing else words
    ctx.quantity(f"hitch.{grip}.towing_factor", title(grip, tr("Towing factor in the checks")), factor, case=words)
    return design._replace(towing=factor)


def _give_quantities(ctx: Context, coupled: Coupled, cases: list[LoadCase], factors: CaseFactors) -> None:
    grip = coupled.grip
    ctx.quantity(f"hitch.{grip}.lift_load", title(grip, tr("Hook load in lifting")), cases[0].load.fy)
    if starts := [case for case in cases if case.event == "start-off"]:
        hardest = max(starts, key=lambda case: case.load.fx)
        rig = next(rig for rig in coupled.rigs if rig.state == hardest.state)
        pulls = start_pulls(rig, factors.adhesion, factors.drive)
        until = min(pulls, key=lambda cause: pulls[cause])
        ctx.quantity(f"hitch.{grip}.start_pull", title(grip, tr("Pull in starting off")), hardest.load.fx, case=until)
    for case in cases if hitch_of(ctx).has_structure else ():
        for key, what in COMPONENTS.items():
            if (force := getattr(case.load, key)) or key == "fy":
                ctx.quantity(f"hitch.case.{case.key}.{key}", in_a_row(what, case.title), force)


def _check_rating(ctx: Context, rig: Rig, factors: CaseFactors, design: CaseFactors) -> None:
    """A rating is a static load that allows for the design factor, so a higher factor counts against it."""
    id, name = f"hitch.{rig.grip}.rated_load", title(rig.grip, tr("Hook load against the rating"))
    if rig.arm_out:
        id, name = f"{id}_out", title(rig.grip, tr("Hook load against the rating with the arm out"))
    if isinstance(rating := ctx.given(hitch_of(ctx).rating_path(rig.arm_out), "m_h,max"), Limit):
        load = static_load(rig) / G
        words: Words = ""
        if factors.towing > design.towing:
            load = load * factors.towing / term("K_d", float(design.towing), note=tr("design factor"))
            words = phrase(
                "raised from {load} for the road's dynamic factor", load=Value(float(static_load(rig)) / G, LOAD)
            )
        inputs = ("towed", "!towed.*.track", *(("towing", "hitch.factors.towing") if words else ()))
        ctx.at_most(id, name, term("m_h", load, LOAD), rating, reason=words, inputs=inputs)
    elif not strength_unknown(ctx) and hitch_of(ctx).geometry is None:
        ctx.not_assessed(
            id,
            name,
            tr("{reason}, so only the maker's range limits the load", reason=rating.reason),
            advisory=True,
            missing=[rating.path],
        )
