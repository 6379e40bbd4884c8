"""Lower limits: the least load on the steered, rear or driven axles, each a share of its own denominator."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from upfit.core import LOAD, SHARE, TOLERANCE, AxleLoads, Chassis, NotAssessed, Term, term

from .requirements import Finding, Option, Requirement, Run, Undecided, load_of, name_axles
from .tables import RoadTable, ShareLimit


@dataclass(frozen=True)
class Reference:
    """What a share can be taken of, beside the state itself."""

    chassis: Chassis
    empty: AxleLoads
    laden_mass: float


def share_limits(table: RoadTable, state: AxleLoads, reference: Reference) -> Iterator[Finding]:
    """Every lower limit of the table that bears on this state."""
    for name, share in table.shares.items():
        if share.when == "always" or state.centre.mass >= reference.laden_mass * (1 - TOLERANCE):
            try:
                yield _requirement(f"share.{name}", share, state, reference)
            except NotAssessed as reason:
                yield Undecided(f"share.{name}", str(reason))


def _requirement(key: str, share: ShareLimit, state: AxleLoads, reference: Reference) -> Requirement:
    least = term("R_min", term("s", share.min, SHARE) * _denominator(share, state, reference), LOAD)
    of_mass = share.min if share.of == "mass" else None

    def on(run: Run) -> Requirement:
        return Requirement(key, name_axles(run), state, run, (Option(least),), share, True, of_mass)

    sure, possible = _carrying(share, state)
    if not possible:
        raise NotAssessed("no axle is driven; see chassis.rear.driven_axles")
    if sure == possible or not on(possible).holds:
        return on(possible)
    # Some axle is driven, so the least loaded of those that may be is a bound from below.
    bound = on(sure or (min(possible, key=lambda n: state.axles[n].load),))
    lacking = f"{_unknown_drive(state)} is not given"
    if not bound.holds:
        raise NotAssessed(lacking)
    return replace(bound, remark=f"only {name_axles(bound.run)} counted as driven, as {lacking}")


def _carrying(share: ShareLimit, state: AxleLoads) -> tuple[Run, Run]:
    """The axles that surely count, and those that may."""
    facts = [axle.driven if share.axles == "driven" else axle.group == share.axles for axle in state.axles]
    return tuple(n for n, f in enumerate(facts) if f), tuple(n for n, f in enumerate(facts) if f is not False)


def _unknown_drive(state: AxleLoads) -> str:
    return next(f"{axle.path}.driven_axles" for axle in reversed(state.axles) if axle.driven is None)


def _denominator(share: ShareLimit, state: AxleLoads, reference: Reference) -> Term:
    chassis, empty = reference.chassis, reference.empty
    if share.of == "mass":
        return term("m", state.centre.mass, LOAD, "the actual mass")
    if share.of == "kerb_mass":
        return term("m_kerb", chassis.kerb()[0], LOAD, "the bare chassis")
    if share.of == "empty_mass":
        return term("m_empty", empty.centre.mass, LOAD, "the empty vehicle with its equipment")
    if share.of == "gross_mass_limit":
        if chassis.gross_mass_limit is None:
            raise NotAssessed.without("chassis.gross_mass_limit")
        return term("m_max", chassis.gross_mass_limit, LOAD, "the maker's gross limit")
    sure, possible = _carrying(share, empty)
    if sure != possible:
        raise NotAssessed.without(f"{_unknown_drive(empty)}")
    return term("R_empty", load_of(empty, sure), LOAD, "on the same axles of the empty vehicle")
