"""From the input to the model of one grip. What is given directly comes before the towed chassis's data."""

from contextlib import suppress
from dataclasses import dataclass
from typing import Literal

import numpy as np

from upfit.core import (
    ANGULAR_SPEED,
    FORCE,
    INERTIA,
    LENGTH,
    LOAD,
    MASS,
    STIFFNESS,
    TOWED,
    Array,
    Chassis,
    Context,
    Coupling,
    Dimension,
    G,
    InputError,
    NotAssessed,
    Real,
    Term,
    Value,
    as_text,
    phrase,
    term,
    tr,
)

from .inputs import GripData, Towing
from .model import Oscillator, body_mass, first_frequency, second_frequency

State = Literal["working", "locked"]

_ROUNDING = 1.01  # what is given directly may be rounded
_ALL = {"tyre": tr("all tyres of the rolling axle"), "spring": tr("all springs of the rolling axle")}


class Unbalanced(Exception):
    """The truck's centre of gravity does not lie between the hook and the rolling axle."""


@dataclass(frozen=True)
class Truck:
    """The model for one state of the suspension, with the working of its frequencies and of its static forces."""

    state: State
    model: Oscillator
    frequencies: tuple[Term, ...]
    static: tuple[Term, Term, Term]
    deflection: Term


def _shown(value: Real, dimension: Dimension) -> str:
    return as_text(Value(float(value), dimension))


def _nor(first: NotAssessed, other: str) -> NotAssessed:
    """With the other path that could have given the value."""
    return NotAssessed(phrase("{missing}, nor {path}", missing=first.reason, path=other), missing=first.missing)


class Sources:
    """Reads one grip's data. A value that is nowhere raises NotAssessed, with the places that could give it."""

    def __init__(self, ctx: Context, towing: Towing, coupling: Coupling) -> None:
        self.ctx, self.towing, self.coupling, self.grip = ctx, towing, coupling, coupling.grip
        self.direct: GripData = getattr(towing, self.grip)
        self.rolling = "rear" if self.grip == "front" else "front"

    def axle(self, key: str) -> float:
        value: float | None = self.ctx.config.value(self.path(key))
        if value is None:
            raise _nor(NotAssessed.without(self.path(key)), f"towing.{self.grip}.{key}")
        return value

    def path(self, key: str) -> str:
        direct = getattr(self.direct, key) is not None
        return f"towing.{self.grip}.{key}" if direct else f"towed.suspension.{self.rolling}.{key}"

    def towed(self, path: str, symbol: str, instead: str) -> Term:
        try:
            return self.ctx.input(f"towed.{path}", symbol)
        except NotAssessed as missing:
            raise _nor(missing, f"towing.{self.grip}.{instead}") from None

    def mass(self) -> Term:
        towed = self.ctx.config.get(TOWED) or Chassis()
        loads = towed.front.kerb_load, towed.rear.kerb_load
        by_axles = None if loads[0] is None or loads[1] is None else loads[0] + loads[1]
        if (mass := self.towing.mass or towed.kerb_mass or by_axles) is None:
            raise _nor(NotAssessed.without("towed.kerb_mass"), "towing.mass")
        return term("m", mass, MASS, tr("towed mass"))

    def length(self) -> Term:
        if self.direct.length is not None:
            return term("L", self.direct.length, LENGTH, tr("hook to rolling axle"))
        wheelbase = self.towed("wheelbase", "L_w", "length")
        if self.coupling.at_wheels:
            overhang = term(
                "o", self.ctx.config.value(f"towed.{self.grip}").offsets[0], LENGTH, tr("to the outermost axle")
            )
        else:
            overhang = self.towed(f"{self.grip}.grip_overhang", "o", "length")
        length = wheelbase + overhang
        if shift := self._shift():
            length = length + term("s", shift, LENGTH, tr("from the rolling group's centre to where its load acts"))
        if length <= 0:
            raise InputError(tr("puts the hook at or beyond the rolling axle"), f"towed.{self.grip}.grip_overhang")
        return term("L", length, LENGTH, tr("hook to rolling axle"))

    def _shift(self) -> float:
        """How much further from the hook than its centre the rolling group carries, if its shares are unequal."""
        towed = self.ctx.config.get(TOWED) or Chassis()
        return -towed.rear.load_offset if self.grip == "front" else towed.front.load_offset

    def axle_load(self, mass: Term, length: Term) -> Term:
        if self.direct.axle_load is not None:
            if self.direct.axle_load >= mass:
                message = tr("must be less than the whole towed mass, {mass}", mass=_shown(mass, LOAD))
                raise InputError(message, f"towing.{self.grip}.axle_load")
            return term("W", self.direct.axle_load * G, FORCE, tr("on the rolling axle"))
        towed = self.ctx.config.get(TOWED) or Chassis()
        try:
            ahead = towed.kerb("towed")[1]
        except NotAssessed as missing:
            raise _nor(missing, f"towing.{self.grip}.axle_load") from None
        distance = (ahead if self.grip == "front" else (towed.wheelbase or 0.0) - ahead) + self._shift()
        if distance >= length:
            raise Unbalanced(tr("the centre of gravity lies beyond the hook, so the rolling axle leaves the road"))
        lever = term("d", distance, LENGTH, tr("rolling axle to centre of gravity"))
        return term("W", mass * G * (length - lever) / length, FORCE, tr("on the rolling axle"))

    def beyond_chassis(self) -> list[str]:
        """The paths given directly, if they make the truck or the hook's load heavier than the towed chassis does."""

        def weights(sources: Sources) -> Array:
            mass = sources.mass()
            return np.array([mass * G, mass * G - sources.axle_load(mass, sources.length())], dtype=float)

        paths = ("towing.mass", f"towing.{self.grip}.axle_load", f"towing.{self.grip}.length")
        given = [path for path in paths if self.ctx.config.value(path) is not None]
        with suppress(NotAssessed, Unbalanced):  # the other checks of towing or of the hitch say so
            if given and np.any(weights(self) > _ROUNDING * weights(Sources(self.ctx, Towing(), self.coupling))):
                return given
        return []

    def inertia(self, state: State, mass: Term, length: Term, load: Term) -> tuple[Term, str]:
        """The inertia about the hook, and the path that it comes from."""

        def axle() -> Real:
            return term("m_u", self.axle("unsprung_mass"), MASS) * length**2

        locked, working = self.direct.locked_inertia, self.direct.inertia
        if working is not None and (state == "working" or locked is None):
            path = f"towing.{self.grip}.inertia"
            inertia = working if state == "working" else term("J_w", working, INERTIA) + axle()
            return term("J", inertia, INERTIA, tr("about the hook")), path
        if locked is not None:
            whole, path = term("J_l", locked, INERTIA), f"towing.{self.grip}.locked_inertia"
        else:
            own, path = self.towed("suspension.pitch_inertia", "J_G", "inertia"), "towed.suspension.pitch_inertia"
            along = term("x_G", load * length / (mass * G), LENGTH, tr("hook to centre of gravity"))
            whole = term("J_l", own + mass * (along**2 + self._above_hook() ** 2), INERTIA)
        return term("J", whole if state == "locked" else whole - axle(), INERTIA, tr("about the hook")), path

    def _above_hook(self) -> Term:
        if (hook := self.coupling.hook_height) is None:
            self.ctx.note(
                tr("Without a hook height, the towed truck's centre of gravity is taken level with the hook.")
            )
            return term("e", 0.0, LENGTH)
        height = self.towed("cg.height", "H", "inertia")
        return term("e", height - term("h", hook, LENGTH), LENGTH, tr("centre of gravity above the hook"))

    def rate(self, symbol: str, part: str) -> Term:
        count, each = term("n_" + part[0], self.axle(part + "s")), self.axle(part + "_rate")
        return term(symbol, count * term(symbol + "1", each, STIFFNESS), STIFFNESS, _ALL[part])

    def truck(self, state: State) -> Truck:
        mass, length = self.mass(), self.length()
        load = self.axle_load(mass, length)
        working = state == "working"
        unsprung = term("m_u", self.axle("unsprung_mass") if working else 0.0, MASS, tr("unsprung mass"))
        if unsprung * G >= load:
            message = tr("must be less than the axle's load, {load}", load=_shown(load / G, LOAD))
            raise InputError(message, self.path("unsprung_mass"))
        sprung = term("W_s", load - unsprung * G if working else load, FORCE, tr("on the suspension"))
        inertia, path = self.inertia(state, mass, length, load)
        if inertia < (least := (sprung * length / G) ** 2 / (mass - unsprung)):
            message = tr(
                "leaves {inertia} about the hook, but the mass alone has {least}; check the axis that it is taken "
                "about",
                inertia=_shown(inertia, INERTIA),
                least=_shown(least, INERTIA),
            )
            raise InputError(message, path)
        body = term("M", body_mass(inertia, length), MASS, tr("the body's inertia, as a mass above the axle"))
        tyres, springs = self.rate("k_t", "tyre"), self.rate("k_s", "spring") if working else None
        if springs is None:
            frequencies = [np.sqrt(tyres / body)]
        else:
            frequencies = [find(body, unsprung, springs, tyres) for find in (first_frequency, second_frequency)]
        model = Oscillator(
            *(float(length), float(body), float(unsprung), springs and float(springs), float(tyres), float(load)),
            mass=float(mass),
            damping=self.axle("damping") if working else 0.0,
            tyre_damping=self.axle("tyre_damping"),
            hook_motion=self.towing.hitch_motion,
        )
        return Truck(
            state,
            model,
            tuple(term(f"ω_{n}", omega, ANGULAR_SPEED) for n, omega in enumerate(frequencies, 1)),
            (sprung, load, term("R", mass * G - load, FORCE, tr("on the hook"))),
            term("d_st", sprung / (springs or tyres), LENGTH),
        )
