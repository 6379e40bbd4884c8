"""Legal limits on the road: axles, groups, masses, shares, couplings and sizes, from tables in rule sets."""

from collections.abc import Iterator, Sequence

from upfit.core import (
    CHASSIS,
    LOAD,
    Analysis,
    Component,
    Configuration,
    Extension,
    OpenPoint,
    Register,
    Step,
    hookimpl,
    tr,
)

from .tables import RoadTable, road_tables


def _steps() -> Sequence[Step]:
    from .steps import STEPS

    return STEPS


def _applies(config: Configuration) -> bool:
    return bool(config.get(CHASSIS)) and bool(road_tables(config))


def _open_points(config: Configuration) -> Iterator[OpenPoint]:
    """A set of shares alone, such as `wrecker`, is no road law."""
    chassis = config.get(CHASSIS)
    if chassis and chassis.type == "truck" and not any(table.limits_mass for _, table in road_tables(config)):
        text = tr(
            'No road law is chosen, so legal axle loads, masses and sizes are not checked. Add one: rules = ["eu-road"]'
        )
        yield OpenPoint("road", text, ("rules",))


@hookimpl
def upfit_kinds(register: Register[type[Component] | Extension]) -> None:
    register(Extension("rule_set", "road", RoadTable))


@hookimpl
def upfit_analyses(register: Register[Analysis]) -> None:
    register(
        Analysis(
            "road",
            tr("Road limits"),
            _steps,
            applies=_applies,
            subject=tr("chassis under a rule set with road limits, such as eu-road"),
            quantities={
                "road.*_payload": LOAD,
                "road.*.payload": LOAD,
                "road.*.added_load": LOAD,
            },
            open_points=_open_points,
        )
    )
