"""The slew drive of a configuration, with its inputs as terms. What is not given raises NotAssessed by its path."""

from functools import cached_property

from upfit.core import (
    ANGULAR_ACCELERATION,
    AREA,
    FLOW,
    FORCE,
    LENGTH,
    MANIPULATOR,
    PRESSURE,
    Context,
    Term,
    cylinder_force,
    round_area,
    term,
    tr,
)

from .inputs.slew import PATH, slew_of
from .transfer import Transfer, transfer_of

GEOMETRY = tuple(
    f"{PATH}.{key}" for key in ("ground", "links", "rack", "table", "cylinder.stroke", "cylinder.closed_length")
)
OIL = (*GEOMETRY, f"{PATH}.cylinder.bore", f"{PATH}.cylinder.rod", "manipulator.pressure", "manipulator.relief")
"""The patterns of the inputs on which the motion, and the stall forces, rest."""


def mean_acceleration(speed: Term, time: Term) -> Term:
    return term("ε", speed / time, ANGULAR_ACCELERATION, tr("mean acceleration"))


class SlewDrive:
    def __init__(self, ctx: Context) -> None:
        manipulator, slew = ctx.config.get(MANIPULATOR), slew_of(ctx.config)
        assert manipulator and slew, "the analysis applies only to a manipulator with a slew drive"
        self.ctx, self.manipulator, self.slew = ctx, manipulator, slew
        self._inputs: dict[tuple[str, str], Term] = {}
        bore, rod = term("D", slew.cylinder.bore, LENGTH, tr("bore")), term("d", slew.cylinder.rod, LENGTH, tr("rod"))
        self.piston = term("A_push", round_area(bore), AREA, tr("piston area"))
        if slew.cylinder.single_acting:
            self.annulus = term("A_pull", self.piston, AREA, tr("piston at the rack's other end"))
        else:
            self.annulus = term("A_pull", round_area(bore, rod), AREA, tr("area on the rod side"))

    def input(self, key: str, symbol: str) -> Term:
        if (key, symbol) not in self._inputs:
            self._inputs[key, symbol] = self.ctx.input(f"{PATH}.{key}", symbol)
        return self._inputs[key, symbol]

    @cached_property
    def transfer(self) -> Transfer:
        """The motion over the whole stroke."""
        return transfer_of(self.slew).free()

    @cached_property
    def pressure(self) -> Term:
        """What drives the cylinder. Port relief valves that are set below the working pressure cap it."""
        return min(self._pressures)

    @cached_property
    def stall_pressure(self) -> Term:
        """The most that a blocked chamber can see."""
        return max(self._pressures)

    @cached_property
    def _pressures(self) -> list[Term]:
        relief = self.manipulator.relief
        valves = [term("p_r", relief, PRESSURE, tr("port relief setting"))] if relief else []
        return [self.ctx.input("manipulator.pressure", "p"), *valves]

    @cached_property
    def push(self) -> Term:
        return term("P_push", cylinder_force(self.pressure, self.piston), FORCE, tr("push without losses"))

    @cached_property
    def pull(self) -> Term:
        return term("P_pull", cylinder_force(self.pressure, self.annulus), FORCE, tr("pull without losses"))

    @cached_property
    def stall_force(self) -> Term:
        return term("P", cylinder_force(self.stall_pressure, self.piston), FORCE, tr("push with the column held"))

    @cached_property
    def flow(self) -> Term:
        """What reaches the cylinder: the pump's flow, or less through a flow valve."""
        valve, pump = self.slew.flow, self.manipulator.flow
        if valve and (pump is None or valve < pump):
            return term("Q", valve, FLOW, tr("flow through the flow valve"))
        return self.ctx.input("manipulator.flow", "Q")

    @cached_property
    def speed(self) -> Term:
        return self.input("speed", "ω_d")

    @cached_property
    def acceleration(self) -> Term:
        return mean_acceleration(self.speed, self.input("braking_time", "t_b"))
