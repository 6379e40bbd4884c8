"""A rule set's own bounds on the axle loads, as limits that the payload and an unstated unloading keep to as well.

The engine holds such a rule only against the states that are reported.
"""

from collections.abc import Callable, Iterator

from upfit.core import (
    LOAD,
    MASS,
    SHARE,
    AxleLoads,
    Configuration,
    Context,
    FieldError,
    LoadLimit,
    LoadLimits,
    Source,
    matches,
    tr,
)

RULE_LIMITS = "rules"

_DIMENSIONS = {"mass": MASS, "front": LOAD, "rear": LOAD, "steering_share": SHARE}


def has_rules(config: Configuration) -> bool:
    """Whether a binding rule is about the full load or a part load."""
    return any(any(_limits(config, name)) for name in ("laden", "part"))


def rule_limits(ctx: Context) -> None:
    config = ctx.config
    ctx.give(LoadLimits(RULE_LIMITS, lambda state: list(_limits(config, state.name))))


def _limits(config: Configuration, state: str) -> Iterator[LoadLimit]:
    state = f"{state}_1" if state.endswith("part") else state  # as a part load's id would be, if it were stated
    for rule_set in config.rule_sets:
        for name, rule in rule_set.rules.items():
            for key, dimension in _DIMENSIONS.items():
                if rule.advisory or not matches(rule.quantity, f"axles.{state}.{key}"):
                    continue
                try:
                    bounds = rule.bounds(dimension)
                except FieldError:
                    continue  # a pattern also catches quantities of other dimensions
                title = tr("the rule “{title}”", title=rule.title or name)
                for bound, least in zip(bounds, (True, False), strict=True):
                    if bound is not None:
                        id = f"{rule_set.name}.{name}.{key}.{'min' if least else 'max'}"
                        yield _limit(id, title, _measure(key, bound), least, rule_set.cite(rule))


def _measure(key: str, bound: float) -> Callable[[AxleLoads], tuple[float, float]]:
    if key == "steering_share":
        return lambda state: (state.front, bound * state.centre.mass)
    return lambda state: (state.centre.mass if key == "mass" else getattr(state, key), bound)


def _limit(
    id: str, title: str, measure: Callable[[AxleLoads], tuple[float, float]], least: bool, source: Source
) -> LoadLimit:
    def reserve(state: AxleLoads) -> float:
        load, bound = measure(state)
        return load - bound if least else bound - load

    return LoadLimit(id, title, ((reserve,),), measure, least, source)
