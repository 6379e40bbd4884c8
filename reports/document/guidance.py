"""What to change, and how far the verdict leans on estimates."""

import shlex
from collections.abc import Iterable, Iterator, Sequence

from upfit.core import SHARE, Advice, Result, Sensitivity, Value, phrase, tr

from .analyses import Numbers
from .blocks import Block, Grid, Head, Item, Paragraph, Row
from .wording import VERDICTS, Wording, by_table, sentence


def _listed(ids: Iterable[str], numbers: Numbers, say: Wording) -> str:
    return ", ".join(numbers.get(id) or say(id) for id in ids) or "–"


def advice_blocks(result: Result, numbers: Numbers, say: Wording) -> Iterator[Block]:
    if result.advice:
        yield Paragraph(
            tr("Each line changes one input, and was proved by running the checks again. They are alternatives.")
        )
        yield _changes(result.advice, numbers, say)
    elif result.verdict == "fail":
        yield Paragraph(tr("No change of a single input was found that cures a failure."))
    else:
        yield Paragraph(tr("Nothing fails."))
    if result.advice_pair:
        yield Paragraph(tr("These two changes cure every failure, but only if both are made."))
        yield _changes(result.advice_pair, numbers, say, together=True)


def _changes(advice: Sequence[Advice], numbers: Numbers, say: Wording, together: bool = False) -> Grid:
    rows = [
        Row(
            (
                Item(sentence(say(one.title)).removesuffix("."), [say(f"--set {shlex.quote(one.setting)}")]),
                *(Item(say(value)) for value in (one.before, one.after)),
                Item(
                    tr("Only together")
                    if together
                    else tr("Every failure")
                    if one.cures_all
                    else _listed(one.cures, numbers, say)
                ),
            )
        )
        for one in advice
    ]
    return Grid((Head(tr("Change")), Head(tr("From"), "number"), Head(tr("To"), "number"), Head(tr("Cures"))), rows)


def sensitivity_blocks(found: Sequence[Sensitivity], verdict: str, numbers: Numbers, say: Wording) -> Iterator[Block]:
    if not found:
        yield Paragraph(tr("No check rests on an assumed number."))
        return
    yield Paragraph(
        tr("Each assumed value was moved down and up on its own. Measure first those that decide the verdict.")
    )
    rows = []
    idle: dict[float, list[str]] = {}
    for one in found:
        if not (one.decisive or one.checks) and one.verdict_below == one.verdict_above == verdict:
            idle.setdefault(one.band, []).append(one.path)
            continue
        cells = (
            Item(say(one.path), [tr("decides the verdict")], "warn") if one.decisive else Item(say(one.path)),
            Item(f"{say(one.value)} ± {say(Value(one.band, SHARE))}"),
            *(_verdict(side, say) for side in (one.verdict_below, one.verdict_above)),
            Item(_listed(one.checks, numbers, say)),
        )
        rows.append(Row(cells))
    if rows:
        verdicts = Head(tr("If lower"), "short"), Head(tr("If higher"), "short")
        yield Grid(
            (Head(tr("Assumed input")), Head(tr("Value"), "number"), *verdicts, Head(tr("Checks that turn"))), rows
        )
    for band, paths in idle.items():
        within, inputs = Value(band, SHARE), "; ".join(by_table(paths))
        yield Paragraph(say(phrase("No check turns within ± {share} of {inputs}.", share=within, inputs=inputs)))


def _verdict(verdict: str, say: Wording) -> Item:
    return next((Item(badge=badge) for name, badge in VERDICTS.items() if name == verdict), Item(say(verdict)))
