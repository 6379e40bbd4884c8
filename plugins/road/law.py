"""One rule set's table as it bears on this vehicle, and as the limits that other analyses keep to."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace

from upfit.core import (
    TRAILER,
    AxleLayout,
    AxleLoads,
    Combination,
    Context,
    CouplingLoad,
    LoadLimit,
    LoadLimits,
    NotAssessed,
    RuleSet,
    Trailer,
    TrainLimits,
    TrainLoads,
    Words,
    join_words,
    phrase,
    seen_through,
    tr,
    usual_drive,
)

from .couplings import coupling_limits
from .masses import group_advice, mass_limits
from .requirements import Finding, Requirement, Undecided, truck_axles
from .shares import Denominators, share_limits
from .tables import RoadTable, road_tables

_TITLES = {
    "axle": (tr("Legal axle load"), tr("legal axle load")),
    "group": (tr("Legal load on an axle group"), tr("legal load on an axle group")),
    "run": (tr("Legal load on close axles"), tr("legal load on close axles")),
    "bridge": (tr("Bridge formula"), tr("bridge formula")),
    "gross": (tr("Legal gross mass"), tr("legal gross mass")),
    "trailer_gross": (tr("Legal gross mass of the trailer"), tr("legal gross mass of the trailer")),
    "train": (tr("Legal mass of the combination"), tr("legal mass of the combination")),
    "towed_load": (tr("Legal towed load"), tr("legal towed load")),
    "least_nose_load": (tr("Least legal nose load"), tr("least legal nose load")),
    "greatest_nose_load": (tr("Greatest legal nose load"), tr("greatest legal nose load")),
    "front": (tr("Least load on the steered axles"), tr("least load on the steered axles")),
    "rear": (tr("Least load on the rear axles"), tr("least load on the rear axles")),
    "driven": (tr("Least load on the driven axles"), tr("least load on the driven axles")),
}
"""As a title, and within a sentence. The last three are for shares."""
_LIGHTER = ("part", "alone_part")
"""States that are lighter than the laden one, however much the payload is."""


def _with_drive(state: AxleLoads, taken: Mapping[str, bool]) -> AxleLoads:
    """No axle that is towed drives, whatever it would do on its own."""
    trucks = len(truck_axles(state))
    axles = (replace(a, driven=taken.get(a.path, a.driven) if n < trucks else False) for n, a in enumerate(state.axles))
    return replace(state, axles=tuple(axles))


@dataclass(frozen=True, eq=False)
class RoadLaw:
    """A rule set's road table with the vehicle that it judges. `laden` has the names of the laden states."""

    rule_set: RuleSet
    table: RoadTable
    known: Denominators
    trailer: Trailer | None
    laden: tuple[str, ...]
    couple: Callable[[AxleLoads], Combination | None]
    _by_axles: dict[object, list[Finding]] = field(default_factory=dict)

    @property
    def trailer_laden(self) -> bool:
        if (trailer := self.trailer) is None:
            return False
        return bool(trailer.body and trailer.body.payload) or any(item.cargo for item in trailer.masses.values())

    def title(self, key: str) -> str:
        sort, _, name = key.partition(".")
        if sort == "share":
            return self.table.shares[name].title or _TITLES[self.table.shares[name].axles][0]
        return self.table.advice[name].title if sort == "advice" else _TITLES[key][0]

    def noun(self, key: str) -> str:
        """The limit as it reads after "set by"."""
        sort, _, name = key.partition(".")
        if sort == "advice":
            return self.title(key)
        return _TITLES[self.table.shares[name].axles if sort == "share" else key][1]

    def findings(self, state: AxleLoads) -> list[Finding]:
        """What the table demands. That turns on the axles and not on their loads, so most states share it."""
        laden, towed = state.name in self.laden, state.type if isinstance(state, TrainLoads) else ""
        mixed = bool(towed) and self.trailer_laden and state.name.startswith("part")
        if (key := (laden, mixed, towed, *((axle.path, axle.x) for axle in state.axles))) not in self._by_axles:
            chassis, trailer = self.known.chassis, self.trailer
            state = _with_drive(state, usual_drive(chassis))
            found = list(mass_limits(self.table, state, bool(trailer and trailer.type == "semi")))
            found += share_limits(self.table, state, self.known, laden, mixed)
            if trailer and isinstance(state, TrainLoads):
                found += coupling_limits(self.table, state, chassis, trailer)
            self._by_axles[key] = [*found, *group_advice(self.table.advice, state)]
        return self._by_axles[key]

    def limits(self, state: AxleLoads) -> list[LoadLimit]:
        """For a truck alone, or for a train. Raises NotAssessed if one cannot be told."""
        limits = []
        for number, found in enumerate(self.findings(state)):
            if isinstance(found, Requirement) and found.doubt and found.doubt.open_point and found.at_best:
                found = found.at_best
                if math.isinf(found.options[0].limit):
                    continue
            if isinstance(found, Undecided):
                if found.open_point:
                    continue
                raise self._unknown(found)
            if found.doubt and not found.advisory and found.applies(state) and found.in_doubt(state):
                raise self._unknown(found.doubt)
            if not found.advisory and not (found.free_below and state.name in _LIGHTER):
                key, source = f"road.{self.rule_set.name}.{found.key}.{number}", self.rule_set.cite(found.cited)
                limits.append(
                    LoadLimit(key, self._name(found), (*found.reserves(),), found.measure, found.least, source)
                )
        return limits

    def truck_limits(self, state: AxleLoads) -> Sequence[LoadLimit]:
        """For a state of the truck. If that has the trailer behind it, they are the whole train's."""
        if (combination := self.couple(state)) is None:
            return self.limits(state)
        trains: dict[int, tuple[AxleLoads, AxleLoads]] = {}  # each state is kept, so that no other takes its id

        def train(truck: AxleLoads) -> AxleLoads:
            if (found := trains.get(id(truck))) is None:
                found = trains[id(truck)] = truck, combination.train_behind(truck)
            return found[1]

        return [seen_through(limit, train) for limit in self.limits(combination.train)]

    def _name(self, found: Requirement) -> Words:
        limit, law = join_words(self.noun(found.key), ", ", found.label), self.rule_set.name
        if found.doubt:
            return phrase("{limit}, as far as it is known ({law})", limit=limit, law=law)
        return join_words(limit, " (", law, ")")

    def _unknown(self, doubt: Undecided) -> NotAssessed:
        reason = phrase("under {law}, {reason}", law=self.rule_set.name, reason=doubt.reason)
        return NotAssessed(reason, missing=doubt.missing)


def road_law(ctx: Context) -> None:
    layout = ctx.need(AxleLayout)
    vehicle = layout.vehicle
    couplings = ctx.all(CouplingLoad)
    empty = layout.loads("empty", tr("empty"), (*vehicle.travelling(False), *(c.empty for c in couplings)), laden=False)
    laden_mass = sum(body.mass for body in (*vehicle.travelling(True), *(c.laden for c in couplings)))
    known = Denominators(vehicle.chassis, _with_drive(empty, usual_drive(vehicle.chassis)), laden_mass)
    laden = ("laden", "alone_laden") if vehicle.cargo else ("laden",)
    couple = next((coupling.couple for coupling in couplings), lambda state: None)
    for rule_set, table in road_tables(ctx.config):
        law = RoadLaw(rule_set, table, known, ctx.config.get(TRAILER), laden, couple)
        ctx.give(law)
        ctx.give(LoadLimits(rule_set.name, law.truck_limits))
        ctx.give(TrainLimits(rule_set.name, _for_trains(law)))


def _for_trains(law: RoadLaw) -> Callable[[Combination], Sequence[LoadLimit]]:
    return lambda combination: law.limits(combination.train)
