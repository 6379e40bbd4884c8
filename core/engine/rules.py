"""Holding every quantity against the rules of the sets that apply."""

from dataclasses import replace

from ..config.configuration import Configuration
from ..config.limits import Limit
from ..config.paths import matches
from ..config.rule_set import Rule, RuleSet
from ..errors import FieldError
from ..language.messages import tr
from ..results.records import Check, Quantity, Relation
from ..units.trace import term
from .findings import Findings
from .limits import judge

RULES_ANALYSIS = "rules"


def apply_rules(config: Configuration, findings: Findings) -> None:
    """Add a check for each rule and each quantity that it bounds. A rule that bounds none is not assessed."""
    for rule_set in config.rule_sets:
        for name, rule in rule_set.rules.items():
            id, title = f"{RULES_ANALYSIS}.{rule_set.name}.{name}", rule.title or name
            blank = Check(id, RULES_ANALYSIS, title, "not-assessed", advisory=rule.advisory, hazard=rule.hazard)
            fitting = [quantity for quantity in findings.quantities.values() if matches(rule.quantity, quantity.id)]
            checks = [check for found in fitting for check in _bound(blank, rule_set, rule, found, findings.detailed)]
            for check in checks or [replace(blank, reason=_why_idle(rule, bool(fitting)), source=rule_set.cite(rule))]:
                findings.add_unique(check)


def _why_idle(rule: Rule, some_fit: bool) -> str:
    if some_fit:
        return tr("no quantity {id} has the dimension of the rule's limit", id=rule.quantity)
    return tr("no quantity {id} was computed", id=rule.quantity)


def _bound(blank: Check, rule_set: RuleSet, rule: Rule, quantity: Quantity, detailed: bool) -> list[Check]:
    try:
        low, high = rule.bounds(quantity.dimension)
    except FieldError:
        return []  # a pattern also catches quantities of other dimensions
    demand = term(quantity.symbol, quantity.value, quantity.dimension, quantity.title)
    sides: tuple[tuple[str, Relation, float | None], ...] = (("min", "at least", low), ("max", "at most", high))
    checks = []
    for key, relation, bound in sides:
        if bound is not None:
            id = f"{blank.id}.{quantity.id}" + ("" if low is None or high is None else f".{key}")
            check = replace(blank, id=id, case=quantity.title, assumed=quantity.assumed)
            check = judge(
                check, demand, relation, Limit(term(key, bound, demand.dimension), rule_set.cite(rule)), detailed
            )
            checks.append(replace(check, working=quantity.working + check.working[1:]))
    return checks
