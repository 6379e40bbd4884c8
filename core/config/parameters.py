"""The rule parameters that several analyses read, and which rule set's value holds."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import replace

from ..language.messages import tr
from ..units.table import SHARE
from .limits import Parameter, Setting, Source
from .rule_set import RuleSet

DEFAULT_RULES = "default"

PARAMETERS = (
    Parameter("axles.steering_share", tr("Least share of the mass on the steered axles"), "s_min", SHARE, default=0.2),
    Parameter(
        "axles.standing_factor",
        tr("What an axle may carry while the vehicle stands, as a multiple of its rating"),
        "k_s",
        stricter="lower",
        at_least=1,
        default=1.5,
        source=Source(tr("an axle at rest may carry 1.5 times its rating for the road"), "own"),
    ),
    Parameter(
        "stability.lifting_factor", tr("Least ratio of holding to tipping moment"), "K_req", at_least=1, default=1.4
    ),
    Parameter("stability.bend_adhesion", tr("Adhesion in bends"), "μ", at_least=0.01, default=0.6),
    Parameter(
        "stability.moment_split",
        tr("How moments count as holding or tipping"),
        choices=("net", "per-force"),
        default="net",
    ),
    Parameter("cylinder.buckling_factor", tr("Least safety factor against buckling"), "n_b", at_least=1, default=3.5),
)


def settle(
    parameters: Mapping[str, Parameter], default: RuleSet | None, added: Sequence[RuleSet], listed: str = ""
) -> dict[str, Setting]:
    """Each parameter's value: the strictest that an added set gives, else that of `default`, else its own.

    `listed` is what the line that changes a default must keep of the `rules` that are there.
    """
    usual = {p.name: Setting(p, p.default, p.source) for p in parameters.values() if p.default is not None}
    usual |= _strictest(parameters, [default] if default else [])
    replaced = {name: rule_set.name for rule_set in reversed(added) for name in rule_set.replaced_parameters}
    for name, setting in usual.items():
        source = replace(setting.source, setting=_line_for(setting, listed), replaced_by=replaced.get(name, ""))
        usual[name] = replace(setting, source=source)
    return usual | _strictest(parameters, added)


def _strictest(parameters: Mapping[str, Parameter], rule_sets: Sequence[RuleSet]) -> dict[str, Setting]:
    offers = [
        Setting(parameters[name], value, rule_set.cite(cited))
        for rule_set in rule_sets
        for name, (value, cited) in rule_set.parameters.items()
    ]
    return {offer.parameter.name: offer for offer in sorted(offers, key=_strictness)}


def _line_for(setting: Setting, listed: str) -> str:
    value = setting.value if isinstance(setting.value, str) else setting.parameter.dimension.write(setting.value)
    return f"rules = [{listed}{{ parameters.{setting.parameter.name} = {json.dumps(value, ensure_ascii=False)} }}]"


def _strictness(setting: Setting) -> float:
    if isinstance(setting.value, str):
        return setting.parameter.choices.index(setting.value)
    return setting.value if setting.parameter.stricter == "higher" else -setting.value
