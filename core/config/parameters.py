"""The rule parameters that several analyses read, and which rule set's value holds."""

from collections.abc import Mapping, Sequence

from ..units.table import SHARE
from .limits import Parameter, Setting
from .rule_set import RuleSet

DEFAULT_RULES = "default"

PARAMETERS = (
    Parameter("axles.steering_share", "Least share of the mass on the steered axles", "s_min", SHARE, default=0.2),
    Parameter("stability.lifting_factor", "Least ratio of holding to tipping moment", "K_req", at_least=1, default=1.4),
    Parameter("stability.bend_adhesion", "Adhesion in bends", "μ", at_least=0.01, default=0.6),
    Parameter(
        "stability.moment_split",
        "How moments count as holding or tipping",
        choices=("net", "per-force"),
        default="net",
    ),
    Parameter("cylinder.buckling_factor", "Least safety factor against buckling", "n_b", at_least=1, default=3.5),
)


def settle(
    parameters: Mapping[str, Parameter], default: RuleSet | None, added: Sequence[RuleSet]
) -> dict[str, Setting]:
    """Each parameter's value: the strictest that an added set gives, else that of `default`, else its own."""
    settings = {p.name: Setting(p, p.default, p.source) for p in parameters.values() if p.default is not None}
    for rule_sets in ([default] if default else [], added):
        offers = [
            Setting(parameters[name], value, rule_set.cite(cited))
            for rule_set in rule_sets
            for name, (value, cited) in rule_set.parameters.items()
        ]
        settings |= {offer.parameter.name: offer for offer in sorted(offers, key=_strictness)}
    return settings


def _strictness(setting: Setting) -> float:
    if isinstance(setting.value, str):
        return setting.parameter.choices.index(setting.value)
    return setting.value if setting.parameter.stricter == "higher" else -setting.value
