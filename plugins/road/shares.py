"""Lower limits: the least load on the steered, rear or driven axles, each a share of its own denominator."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from upfit.core import LOAD, SHARE, AxleLoads, Chassis, NotAssessed, Term, phrase, term, tr

from .entries import ShareLimit
from .requirements import (
    Finding,
    Option,
    Requirement,
    Run,
    Undecided,
    Weight,
    load_of,
    name_axles,
    truck_axles,
    truck_mass,
)
from .tables import RoadTable

_WEIGHTS = {
    "mass": Weight("m", tr("the actual mass"), truck_mass),
    "combination_mass": Weight("m", tr("the actual mass, with what is towed"), lambda state: state.centre.mass),
}
_ROUNDING = 1e-6


@dataclass(frozen=True)
class Denominators:
    """What a share can be taken of, beside the state itself."""

    chassis: Chassis
    empty: AxleLoads
    laden_mass: float


def share_limits(
    table: RoadTable, state: AxleLoads, known: Denominators, laden: bool, mixed: bool
) -> Iterator[Finding]:
    """Every lower limit of the table. A state that is `laden` by name counts as such whatever it weighs.

    In a `mixed` one the truck is partly unloaded before a laden trailer. A share of both then only warns, as it does
    once the truck is empty, and the truck's own mass takes its place.
    """
    for name, share in table.shares.items():
        free_below = 0.0 if laden or share.when == "always" else known.laden_mass * (1 - _ROUNDING)
        try:
            found = _requirement(f"share.{name}", share, state, known, free_below)
            if mixed and share.of == "combination_mass":
                yield replace(found, advisory=True)
                found = _requirement(found.key, share.model_copy(update={"of": "mass"}), state, known, free_below)
            yield found
        except NotAssessed as reason:
            yield Undecided(f"share.{name}", reason.reason, reason.missing)


def _requirement(key: str, share: ShareLimit, state: AxleLoads, known: Denominators, free_below: float) -> Requirement:
    fraction = term("s", share.min, SHARE)
    if share.of in _WEIGHTS:
        least = Option(fraction, of=_WEIGHTS[share.of])
    else:
        least = Option(term("R_min", fraction * _fixed_denominator(share, known), LOAD))

    def on(run: Run) -> Requirement:
        return Requirement(key, name_axles(run), run, (least,), share, least=True, free_below=free_below)

    sure, possible = _carrying(share, state)
    if not possible:
        raise NotAssessed(tr("no axle is driven; see chassis.rear.driven_axles"), missing=["chassis.rear.driven_axles"])
    if sure == possible:
        return on(possible)
    # Some axle is driven, so the least loaded of those that may be is a bound from below.
    bound = on(sure or (min(possible, key=lambda n: state.axles[n].load),))
    doubt = Undecided.without(key, _unknown_drive(state))
    remark = phrase("only {axles} counted as driven, as {missing}", axles=name_axles(bound.run), missing=doubt.reason)
    return replace(bound, at_best=on(possible), doubt=doubt, remark=remark)


def _carrying(share: ShareLimit, state: AxleLoads) -> tuple[Run, Run]:
    """The axles that surely count, and those that may."""
    axles = (state.axles[n] for n in truck_axles(state))
    facts = [axle.driven if share.axles == "driven" else axle.group == share.axles for axle in axles]
    return tuple(n for n, f in enumerate(facts) if f), tuple(n for n, f in enumerate(facts) if f is not False)


def _unknown_drive(state: AxleLoads) -> str:
    return next(f"{axle.path}.driven_axles" for axle in reversed(state.axles) if axle.driven is None)


def _fixed_denominator(share: ShareLimit, known: Denominators) -> Term:
    chassis, empty = known.chassis, known.empty
    if share.of == "kerb_mass":
        return term("m_kerb", chassis.kerb()[0], LOAD, tr("the bare chassis"))
    if share.of == "empty_mass":
        return term("m_empty", empty.centre.mass, LOAD, tr("the empty vehicle with its equipment"))
    if share.of == "gross_mass_limit":
        if chassis.gross_mass_limit is None:
            raise NotAssessed.without("chassis.gross_mass_limit")
        return term("m_max", chassis.gross_mass_limit, LOAD, tr("the maker's gross limit"))
    sure, possible = _carrying(share, empty)
    if sure != possible:
        raise NotAssessed.without(_unknown_drive(empty))
    return term("R_empty", load_of(empty, sure), LOAD, tr("on the same axles of the empty vehicle"))
