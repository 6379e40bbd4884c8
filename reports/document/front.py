"""Page one: what was checked, the verdict, and what follows from it."""

from collections.abc import Container, Iterator, Sequence
from typing import NamedTuple

from upfit.core import (
    REPORT,
    STATUS_ORDER,
    Check,
    Drawing,
    Figure,
    Map,
    OperatingLimit,
    Result,
    Table,
    listed,
    plural,
    tr,
)
from upfit.core.internal import deciding, tally, tightest, uncovered

from .analyses import Numbers, overview
from .arrangement import is_arrangement
from .blocks import Badge, Block, Bullets, Fields, Grid, Head, Heading, Item, Paragraph, Picture, Row
from .exhibits import Exhibits
from .logo import Logo, logo_of
from .wording import BADGES, VERDICTS, Wording, finished, ranges, sentence

_MOST_OPEN, _MARGINS, _MOST_ASSUMED, _MOST_WARNINGS = 8, 5, 8, 8
_TALLEST_COVER = 300
_IDENTITY = {
    "project": tr("Project"),
    "customer": tr("Customer"),
    "job": tr("Job"),
    "vin": tr("VIN"),
    "crane_serial": tr("Serial number"),
    "revision": tr("Revision"),
    "author": tr("Author"),
    "date": tr("Date"),
}
_PARTS = {"chassis": tr("Chassis"), "manipulator": tr("Manipulator"), "trailer": tr("Trailer"), "towed": tr("Towed")}


class Title(NamedTuple):
    """The title block and the verdict. `fields` are those of `[report]` that are given, and the main components.

    `headline` is the verdict in full. `draft` says why the papers cannot be signed yet, and is empty if they can.
    """

    name: str
    description: str
    fields: Sequence[tuple[str, str]]
    logo: Logo | None
    verdict: Badge
    reasons: Sequence[str]
    stamp: str
    headline: str = ""
    draft: str = ""

    @property
    def drawing_fields(self) -> list[tuple[str, str]]:
        """The cells of a drawing's title block, which also states the verdict."""
        status = [(tr("Status"), tr("Draft"))] if self.draft else []
        return finished([*self.fields, (tr("Verdict"), self.headline), *status])


def title_block(result: Result, say: Wording) -> Title:
    config = result.config
    info = config.get(REPORT)
    fields = [(label, getattr(info, key, "")) for key, label in _IDENTITY.items()]
    fields += [(label, config.value(f"{key}.name")) for key, label in _PARTS.items() if key in config.sections]
    title = Title(
        say(result.name),
        say(config.value("description") or ""),
        [(label, say(str(text))) for label, text in fields if text],
        logo_of(config),
        VERDICTS[result.verdict],
        [say(reason) for reason in _reasons(result)],
        say(
            tr(
                "upfit {version} · inputs {digits}",
                version=result.versions.get("upfit", ""),
                digits=result.fingerprint[:12],
            )
        ),
        result.headline,
        _draft(result),
    )
    return finished(title)


def _reasons(result: Result) -> Iterator[str]:
    count, gaps = len(result.checks), listed(result.gaps, "; ")
    if count > 1 and all(check.status == "pass" for check in result.checks):
        yield tr("All {count} checks pass.", count=count)
    elif count:
        yield plural("{count} check: {tally}.", "{count} checks: {tally}.", count, tally=tally(result))
    if gaps:
        yield tr("Not a pass: {gaps}.", gaps=gaps) if result.verdict == "incomplete" else tr("Also: {gaps}.", gaps=gaps)
    if assumed := len(result.assumed):
        yield plural("This rests on {count} assumed value.", "This rests on {count} assumed values.", assumed)
    if decisive := sum(found.decisive for found in result.sensitivity or ()):
        yield tr("The verdict turns on {count} of the assumed values.", count=decisive)


def _draft(result: Result) -> str:
    causes = [] if result.verdict == "pass" else [tr("the design does not pass")]
    if count := len(result.assumed):
        causes.append(
            plural("{count} assumed value must be confirmed", "{count} assumed values must be confirmed", count)
        )
    if count := len(result.unwaived):
        causes.append(
            plural("{count} open point must be closed or waived", "{count} open points must be closed or waived", count)
        )
    return tr("This is a draft: {causes}.", causes=listed(causes, "; ")) if result.draft else ""


def cover(result: Result, exhibits: Exhibits) -> Iterator[Block]:
    pictures = [figure for figure in result.figures if not isinstance(figure, Table)]
    # A later analysis draws more of the machine: the towed vehicle too, say.
    drawings: list[Figure] = sorted((f for f in pictures[::-1] if isinstance(f, Drawing)), key=is_arrangement)
    maps: list[Figure] = [figure for figure in pictures if isinstance(figure, Map)]
    for chosen in [*(figure for figure in (*maps, *drawings, *pictures) if figure.cover), *drawings[::-1]][:1]:
        tallest = 0 if is_arrangement(chosen) else 270 if isinstance(chosen, Drawing) else 360
        is_chart = isinstance(chosen, Map) and result.verdict == "pass"  # else the failures need the room
        shown = exhibits.show(chosen, tallest=560 if is_chart else tallest, numbered=False)
        if is_arrangement(chosen) and isinstance(shown, Picture):  # its rows of dimensions shrink with their figures
            scale = min(_TALLEST_COVER / shown.height, 1.0)
            shown = shown._replace(width=shown.width * scale, height=shown.height * scale)
        yield shown


def leading_checks(result: Result) -> tuple[list[Check], list[Check]]:
    """The checks that page one names: the worst of those that do not pass, and the tightest of those that do."""
    unmet = [check for check in result.ranked if check.status != "pass"]
    return unmet[:_MOST_OPEN], tightest(result, _MARGINS if len(unmet) < _MARGINS else 3)


def finding_blocks(result: Result, numbers: Numbers, say: Wording, linked: Container[str]) -> Iterator[Block]:
    """What does not pass, what is open or assumed, and the margins."""
    unmet, passed = leading_checks(result)
    if unmet:
        yield Heading(tr("What does not pass"))
        yield overview(unmet, numbers, say, linked, explained=True)
        if rest := [check for check in result.ranked if check.status != "pass"][len(unmet) :]:
            yield Paragraph(" ".join(_others(rest, numbers)))
    if result.open_points:
        yield Heading(tr("Open points"))
        yield open_points(result, say)
    if warnings := result.config.warnings:
        yield Heading(tr("Inputs to look at again"))
        lines = [sentence(say(f"{fault.path}: {fault.message}")) for fault in warnings[:_MOST_WARNINGS]]
        more = len(warnings) - len(lines)
        yield Bullets([*lines, *([tr("And {count} more, which the command lists.", count=more)] if more else [])])
    if passed:
        yield Heading(tr("Tightest margins"))
        yield overview(passed, numbers, say, linked)
    if paths := deciding(result):
        yield _assumed(result, paths, say)
    if missing := [analysis.title for analysis in uncovered(result)]:
        yield Paragraph(say(tr("Not covered: {subjects}.", subjects=listed(missing, "; "))))


def _others(checks: Sequence[Check], numbers: Numbers) -> Iterator[str]:
    for status in STATUS_ORDER:
        if found := [numbers[check.id] for check in checks if check.status == status]:
            more, shown = tr("{status}, {count} more", status=BADGES[status].text, count=len(found)), ranges(found)
            yield f"{more}: {shown}." if len(shown) < 200 else f"{more}."


def open_points(result: Result, say: Wording) -> Bullets:
    return Bullets(
        [
            say(tr("{point}, waived: {reason}", point=point.id, reason=sentence(say(point.waived))))
            if point.waived
            else say(f"{point.id}: ") + sentence(say(point.text))
            for point in sorted(result.open_points, key=lambda point: bool(point.waived))
        ]
    )


def _assumed(result: Result, paths: Sequence[str], say: Wording) -> Fields:
    """A table that is assumed as a whole is shown by its first number."""
    pairs = []
    for path in paths[:_MOST_ASSUMED]:
        leaves = [leaf for leaf in result.config.inputs if f"{leaf.path}.".startswith(f"{path}.")]
        leaf = next((leaf for leaf in leaves if leaf.value), leaves[0] if leaves else None)
        key = leaf.path[len(path) + 1 :].rstrip(".0123456789") if leaf else ""  # without its place in a list
        value = say(leaf.value or leaf.show(say.units)) if leaf else tr("not given")
        pairs.append((say(path), Item(say(f"{key} {value}".strip()) + (", …" if len(leaves) > 1 else ""))))
    if result.sensitivity is None:
        caption = tr("The checks with the least margin rest on these, so confirm them first.")
    else:
        caption = tr("A small change of any of these changes the verdict, so measure them.")
    more = len(paths) - len(pairs)
    return Fields(
        tr("Assumed values that decide"),
        say.joined((caption, tr("The full list of inputs marks {count} more.", count=more) if more else "")),
        pairs,
    )


def limit_blocks(result: Result, limits: Sequence[OperatingLimit], say: Wording) -> Iterator[Block]:
    if limits:
        yield Heading(
            tr("Operating limits")
            if result.verdict == "pass"
            else tr("Operating limits: not valid until the design passes")
        )
        yield limit_grid(limits, say)


def limit_grid(limits: Sequence[OperatingLimit], say: Wording) -> Grid:
    rows = [Row((Item(say(limit.title)), Item(say(limit.text)))) for limit in limits]
    return Grid((Head(tr("Limit")), Head(tr("Keep to"))), rows, kind="pairs")
