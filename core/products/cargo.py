"""The vehicle on the road with other cargo than its full load: more of it, in another place, or partly unloaded.

Every limit is linear in the axle loads, so cargo on one side of some place x harms it and cargo on the other side
helps. The worst that can be left aboard is therefore all that lies on one side of such a cut.
"""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import TypeAlias

from ..kinds.masses import Unloading
from ..language.messages import listed, tr
from ..mechanics.mass import Body
from .axle_layout import AxleLayout
from .load_limits import LimitBook, LoadLimit, PassingRange, common_ranges, passing_ranges
from .vehicle import AxleLoads

Cargo: TypeAlias = tuple[Body, ...]
UnloadingEnds: TypeAlias = Mapping[str, Unloading | None]
"""As `Vehicle.unload_from`: None stands for either end, and an item without an entry comes off whole."""

_PROBE = 1000.0
_LEAST_PIECE = 1e-6
_NEWTON_STEPS = 12
_SIDE_STEPS = 4


def spread_part(body: Body, x: float, ahead: bool) -> Body:
    """What an evenly spread body has ahead of x, or behind it."""
    sign = 1 if ahead else -1
    end = body.x + sign * body.length / 2
    length = min(sign * (end - x), body.length)
    if length >= body.length - _LEAST_PIECE:
        return body
    length = length if length > _LEAST_PIECE else 0.0
    return Body(body.name, body.mass * length / body.length, end - sign * length / 2, body.y, body.z, length)


def one_side(turn: Cargo, ends: UnloadingEnds, x: float, ahead: bool) -> Cargo:
    """The most that can be left ahead of x, or behind it. What is unloaded from the rear leaves its front part."""
    left = []
    for body in turn:
        if ends.get(body.name, "whole") in (None, "rear" if ahead else "front"):
            left += [part] if (part := spread_part(body, x, ahead)).length else []
        elif (body.x > x) == ahead:
            left.append(body)
    return tuple(left)


@dataclass(frozen=True)
class CargoStates:
    """Given by `axles`. `trailer` is the load that the laden trailer puts on the truck, if there is one."""

    layout: AxleLayout
    trailer: Body | None = None

    @property
    def set_load(self) -> float:
        """What the lift axles carry together."""
        return sum(axle.load for axle in self.layout.lift_axles.values())

    def raises_axles(self, cargo: Cargo) -> bool:
        """A load that runs out gradually cannot keep the lift axles down. They go up below their own set load."""
        if sum(body.mass for body in cargo) >= self.set_load:
            return False
        lengths = {body.name: body.length for body in self.layout.vehicle.cargo}
        return any(body.length < lengths.get(body.name, 0.0) for body in cargo)

    def loads(self, name: str, title: str, cargo: Cargo) -> list[AxleLoads]:
        """The state with this cargo; and, where a trailer rests on the truck, the same without it."""
        bodies, down = self.layout.vehicle.travelling(True, cargo), not self.raises_axles(cargo)
        title = title if down else tr("{state}, lift axle raised", state=title)
        if self.trailer is None:
            return [self.layout.loads(name, title, bodies, down)]
        states = [self.layout.loads(name, title, (*bodies, self.trailer), down)]
        if self.trailer.mass:
            alone = tr("{state}, without the trailer", state=title)
            states.append(self.layout.loads(f"alone_{name}", alone, bodies, down))
        return states

    def part_states(self, remainders: Iterable[Cargo]) -> list[AxleLoads]:
        return [state for cargo in remainders for state in self.loads("part", self.describe(cargo), cargo)]

    def describe(self, cargo: Cargo) -> str:
        whole = {body.name: body for body in self.layout.vehicle.cargo}
        return tr("with only {cargo} aboard", cargo=listed(_name(body, whole[body.name]) for body in cargo))

    def worst_remainders(
        self, turn: Cargo, later: Cargo, ends: UnloadingEnds, book: LimitBook | None = None
    ) -> list[Cargo]:
        """What may be left while a turn comes off, among which is the worst for either axle group and its share.

        With a `book`, the worst for each of its limits is among them too.
        """
        if len(turn) == 1 and turn[0].name not in ends:
            return []
        cuts = [(one + other) / 2 for one, other in pairwise(sorted(body.x for body in turn))]
        groups = [turn]
        if len(turn) > 1 and any(body.y for body in turn):
            groups += [tuple(body for body in turn if side * body.y >= 0) for side in (1, -1)]
            groups += [tuple(body for body in turn if side * body.y > 0) for side in (1, -1)]
            cuts.append(-math.inf)
        if spread := [body for body in turn if body.name in ends]:
            cuts += [self.layout.rear_x, self.layout.rear_x + self.layout.span, *self._share_cuts(turn, later, ends)]
            cuts += self._limit_cuts(spread, book) if book else []
            cuts += self._raising_cuts(turn, later, ends) if self.set_load else []
        cuts = list({round(x, 6): x for x in cuts}.values())
        found = [one_side(group, ends, x, ahead) for group in groups for x in cuts for ahead in (True, False)]
        if book and self.lopsided(turn + later):
            found += self._worst_for_sides([turn, *dict.fromkeys(found)], later, ends, book)
        if not (parts := [part for part in dict.fromkeys(found) if part and part != turn]):
            # No moment is worse than the first or the last. One state still stands for them, so its checks exist.
            halves = [one_side(turn, ends, body.x, ahead) for body in spread for ahead in (True, False)]
            parts = [part for part in (*halves, turn[:1], turn[1:]) if part and part != turn][:2]
        return [part + later for part in parts]

    def lopsided(self, cargo: Cargo) -> bool:
        """Whether any mass then lies off the centreline."""
        return any(body.y for body in self.layout.vehicle.travelling(True, cargo))

    def _worst_for_sides(
        self, tried: list[Cargo], later: Cargo, ends: UnloadingEnds, book: LimitBook
    ) -> Iterator[Cargo]:
        """A side's load is not quite linear, and depends on y too. So each item gets a cut of its own, from the
        reserve's slopes at the worst state so far, until that stays as it is. The first of `tried` is the whole turn.
        """
        turn, span = tried[0], self.layout.span

        def state(cargo: Cargo, variant: int, *more: Body) -> AxleLoads:
            return self.loads("part", "", (*cargo, *later, *more))[variant]

        def worse(limit: LoadLimit, cargo: Cargo, variant: int) -> Cargo:
            probes = (state(cargo, variant, Body("", 1e-3, x, y, 0.0)) for x, y in ((0, 0), (span, 0), (0, 1)))
            now = limit.reserve(state(cargo, variant))
            at_rear, at_front, aside = (limit.reserve(probe) - now for probe in probes)
            slope = (at_front - at_rear) / span or 1e-12
            cuts = (-(at_rear + (aside - at_rear) * body.y) / slope for body in turn)
            return sum((one_side((b,), ends, x, slope < 0) for b, x in zip(turn, cuts, strict=True)), ())

        for variant, states in enumerate(zip(*(self.loads("part", "", cargo + later) for cargo in tried), strict=True)):
            tilted = replace(states[0], centre=replace(states[0].centre, y=abs(states[0].centre.y) + 1))
            for limit in (one for one in book.on(states[0]) if one.reserve(tilted) != one.reserve(states[0])):
                for side in (1, -1):
                    leaning = [(limit.reserve(s), n) for n, s in enumerate(states) if side * s.centre.y > 0]
                    cargo = tried[min(leaning, default=(0, 0))[1]]
                    for _ in range(_SIDE_STEPS if leaning else 0):
                        yield (cargo := worse(limit, cargo, variant))

    def undecided(self) -> tuple[str, list[AxleLoads]]:
        """The states that may arise as an order or an end is not stated, and the first path that would tell.

        They hold the worst for the axles, and those with only the highest items left. Both are empty if all is stated.
        """
        vehicle, paths, left = self.layout.vehicle, [], []
        for number, turn in enumerate(vehicle.turns, 1):
            open_ends = [body for body in turn if vehicle.unload_from.get(body.name, "whole") is None]
            if len(turn) > 1 or open_ends:
                later, by_height = vehicle.left_after(number), tuple(sorted(turn, key=lambda body: body.z))
                paths.append(f"{vehicle.paths[turn[0].name]}.{'unload' if len(turn) > 1 else 'unload_from'}")
                left += self.worst_remainders(turn, later, vehicle.unload_from)
                left += [by_height[cut:] + later for cut in range(1, len(turn))]
        return next(iter(paths), ""), self.part_states(left)

    def _share_cuts(self, turn: Cargo, later: Cargo, ends: UnloadingEnds) -> Iterator[float]:
        """Where a group's share of the mass is least, by Dinkelbach's iteration for the extreme of a ratio."""
        layout = self.layout
        for variant, full in enumerate(self.loads("part", "", turn + later)):
            for ahead in (True, False):
                state, x = full, math.inf
                for _ in range(_NEWTON_STEPS):
                    share = 1 - state.rear / state.centre.mass if ahead else state.front / state.centre.mass
                    if abs(x - (x := layout.rear_x + share * layout.span)) < _LEAST_PIECE:
                        break
                    state = self.loads("part", "", one_side(turn, ends, x, ahead) + later)[variant]
                yield x

    def _raising_cuts(self, turn: Cargo, later: Cargo, ends: UnloadingEnds) -> Iterator[float]:
        """Just before and just after the lift axles go up, by bisection."""
        for ahead in (True, False):
            low, high = min(b.x - b.length for b in turn), max(b.x + b.length for b in turn)
            while high - low > 10 * _LEAST_PIECE:
                x = (low + high) / 2
                left = sum(body.mass for body in one_side(turn, ends, x, ahead) + later)
                low, high = (x, high) if (left >= self.set_load) == ahead else (low, x)
            yield from (low, high)

    def _limit_cuts(self, spread: Sequence[Body], book: LimitBook) -> Iterator[float]:
        """Where a load neither uses up a reserve nor adds to it."""
        span = self.layout.span
        probes = (self.loads("part", "", cargo) for cargo in ((), _probe(0.0), _probe(span)))
        for base, at_rear, at_front in zip(*probes, strict=True):
            limits = book.on(base)
            for reserve in (reserve for limit in limits for option in limit.options for reserve in option):
                if abs(slope := reserve(at_front) - (first := reserve(at_rear))) > _LEAST_PIECE * _PROBE:
                    yield (reserve(base) - first) / slope * span
            if any(len(limit.options) > 1 for limit in limits):  # it is worst where one option gives way to another
                yield from (body.x + body.length * step / 10 for body in spread for step in range(-4, 5))

    def ranges(self, book: LimitBook, start: Cargo, end: Cargo, name: str = "laden") -> list[PassingRange]:
        """Where the limits are met as the cargo changes from `start`, at 0, to `end`, at 1."""
        found = [PassingRange(-math.inf, math.inf)]
        for one, other in zip(self.loads(name, name, start), self.loads(name, name, end), strict=True):
            found = common_ranges(found, passing_ranges(book.on(other), one, other))
        return found

    def greatest(self, book: LimitBook, cargo: Cargo, parts: Sequence[Cargo] = ()) -> PassingRange | None:
        """The heaviest range of payloads in kg that lie as `cargo` does, and whose `parts` meet the limits too.

        The lift axles must stay down in all of them.
        """
        mass = sum(body.mass for body in cargo)
        lopsided = self.lopsided(cargo)
        trial = max(mass, _PROBE)
        for _ in range(_NEWTON_STEPS):
            found = self.ranges(book, (), scaled_cargo(cargo, trial / mass))
            for part in parts:
                found = common_ranges(found, self.ranges(book, (), scaled_cargo(part, trial / mass), "part"))
            if (top := max(found, key=lambda one: one.high, default=None)) is None or top.high <= 0:
                return None
            top = replace(top, low=max(top.low * trial, 0.0), high=top.high * trial)
            if not lopsided or math.isinf(top.high) or abs(top.high - trial) < 1e-3:
                break
            trial = top.high  # a side's load is not quite linear, so the line is drawn again through the answer
        return top


def _probe(x: float) -> Cargo:
    return (Body("", _PROBE, x, 0.0, 0.0),)


def scaled_cargo(cargo: Cargo, factor: float) -> Cargo:
    return tuple(Body(body.name, body.mass * factor, body.x, body.y, body.z, body.length) for body in cargo)


def _name(part: Body, whole: Body) -> str:
    if part.length == whole.length:
        return part.name
    share = round(100 * part.length / whole.length)
    if part.x > whole.x:
        return tr("the front {share} % of {name}", share=share, name=part.name)
    return tr("the rear {share} % of {name}", share=share, name=part.name)
