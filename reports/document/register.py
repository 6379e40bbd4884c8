"""The safety register: each hazard with the status that its linked checks give it."""

from collections.abc import Iterator, Mapping
from itertools import groupby

from upfit.core import Check, Hazard, Result, tr

from .analyses import Numbers
from .blocks import Badge, Block, Grid, Head, Item, Paragraph, Row
from .wording import BADGES, HAZARDS, Wording, ranges, sentence

_LEAD = tr(
    "A hazard takes its status from the calculated checks that are linked to it. "
    "Where it has measures only, no check in this report covers it."
)
_MOST_NAMED = 3


def hazard_badge(hazard: Hazard) -> Badge:
    return HAZARDS.get(hazard.status, HAZARDS["not assessed"])


def register_blocks(result: Result, numbers: Numbers, say: Wording) -> Iterator[Block]:
    yield Paragraph(_LEAD)
    checks = {check.id: check for check in result.checks}
    for name, group in groupby(result.hazards, key=lambda hazard: hazard.register):
        hazards = list(group)
        scored = any(hazard.risk_before or hazard.risk_after for hazard in hazards)
        heads = [Head(tr("Hazard")), Head(tr("Status and linked checks")), Head(tr("Measures"))]
        heads += [Head(tr("Risk before"), "short"), Head(tr("Risk after"), "short")] if scored else []
        rows = []
        for hazard in hazards:
            steps = hazard.steps and tr("Steps: {steps}", steps=say.joined(hazard.steps, "; "))
            badge = hazard_badge(hazard)
            cells = [
                Item(say(hazard.title), [sentence(say(note)) for note in (hazard.group, steps) if note]),
                Item(notes=list(_evidence(hazard, checks, numbers, say)), badge=badge),
                Item(" ".join(sentence(say(measure)) for measure in hazard.measures) or "–"),
            ]
            cells += [Item(say(risk) or "–") for risk in (hazard.risk_before, hazard.risk_after) if scored]
            rows.append(Row(cells, badge.attention))
        yield Grid(
            heads, rows, say(tr("Hazards: {register}", register=name) if name else tr("Hazards")), kind="hazards"
        )


def _evidence(hazard: Hazard, checks: Mapping[str, Check], numbers: Numbers, say: Wording) -> Iterator[str]:
    if hazard.reason:
        yield sentence(say(hazard.reason))
    linked = [checks[id] for id in hazard.checks if id in checks]
    named = [check for check in linked if check.status != "pass"][:_MOST_NAMED]
    for check in named:
        yield f"{BADGES[check.status].text}: {numbers[check.id]} {say(check.title)}"
    if others := [numbers[check.id] for check in linked if check not in named]:
        shown = ranges(others)
        yield tr("Also linked: {checks}", checks=shown) if named else tr("Linked: {checks}", checks=shown)
