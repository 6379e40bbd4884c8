"""Page one: what was checked, the verdict, and what follows from it."""

from collections.abc import Container, Iterator, Sequence
from typing import NamedTuple

from upfit.core import REPORT, STATUS_ORDER, Check, Drawing, Figure, Map, OperatingLimit, Result, Table
from upfit.core.results.digest import deciding, tally, tightest, uncovered

from .analyses import Numbers, overview
from .arrangement import is_arrangement
from .blocks import Badge, Block, Bullets, Fields, Grid, Head, Heading, Item, Paragraph, Picture, Row
from .exhibits import Exhibits
from .logo import Logo, logo_of
from .wording import BADGES, VERDICTS, Wording, counted, ranges, sentence

_MOST_OPEN, _MARGINS, _MOST_ASSUMED, _MOST_WARNINGS = 8, 5, 8, 8
_TALLEST_COVER = 300
_IDENTITY = {
    "project": "Project",
    "customer": "Customer",
    "job": "Job",
    "vin": "VIN",
    "crane_serial": "Serial number",
    "revision": "Revision",
    "author": "Author",
    "date": "Date",
}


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


def title_block(result: Result, say: Wording) -> Title:
    config = result.config
    info = config.get(REPORT)
    fields = [(label, getattr(info, key, "")) for key, label in _IDENTITY.items()]
    parts = ("chassis", "manipulator", "trailer", "towed")
    fields += [(key.capitalize(), config.value(f"{key}.name")) for key in parts if key in config.sections]
    return Title(
        say(result.name),
        say(config.value("description") or ""),
        [(label, say(str(text))) for label, text in fields if text],
        logo_of(config),
        VERDICTS[result.verdict],
        [say(reason) for reason in _reasons(result)],
        say(f"upfit {result.versions.get('upfit', '')} · inputs {result.fingerprint[:12]}"),
        result.headline,
        _draft(result),
    )


def _reasons(result: Result) -> Iterator[str]:
    if len(result.checks) > 1 and all(check.status == "pass" for check in result.checks):
        yield f"All {len(result.checks)} checks pass."
    elif result.checks:
        yield f"{counted(len(result.checks), 'check')}: {tally(result)}."
    if result.gaps:
        yield f"{'Not a pass' if result.verdict == 'incomplete' else 'Also'}: {'; '.join(result.gaps)}."
    if result.assumed:
        yield f"This rests on {counted(len(result.assumed), 'assumed value')}."
    if decisive := sum(found.decisive for found in result.sensitivity or ()):
        yield f"The verdict turns on {decisive} of the assumed values."


def _draft(result: Result) -> str:
    causes = (
        result.verdict != "pass" and "the design does not pass",
        result.assumed and f"{counted(len(result.assumed), 'assumed value')} must be confirmed",
        result.unwaived and f"{counted(len(result.unwaived), 'open point')} must be closed or waived",
    )
    found = "; ".join(cause for cause in causes if isinstance(cause, str))
    return f"This is a draft: {found}." if result.draft else ""


def cover(result: Result, exhibits: Exhibits) -> Iterator[Block]:
    pictures = [figure for figure in result.figures if not isinstance(figure, Table)]
    # A later analysis draws more of the machine: the towed vehicle too, say.
    drawings: list[Figure] = sorted((f for f in pictures[::-1] if isinstance(f, Drawing)), key=is_arrangement)
    maps: list[Figure] = [figure for figure in pictures if isinstance(figure, Map)]
    for chosen in [*(figure for figure in (*maps, *drawings, *pictures) if figure.cover), *drawings[::-1]][:1]:
        tallest = 0 if is_arrangement(chosen) else 270 if isinstance(chosen, Drawing) else 360
        shown = exhibits.show(chosen, tallest=560 if isinstance(chosen, Map) else tallest, numbered=False)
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
        yield Heading("What does not pass")
        yield overview(unmet, numbers, say, linked, explained=True)
        if rest := [check for check in result.ranked if check.status != "pass"][len(unmet) :]:
            yield Paragraph(" ".join(_others(rest, numbers)))
    if result.open_points:
        yield Heading("Open points")
        yield open_points(result, say)
    if warnings := result.config.warnings:
        yield Heading("Inputs to look at again")
        lines = [sentence(say(f"{fault.path}: {fault.message}")) for fault in warnings[:_MOST_WARNINGS]]
        more = len(warnings) - len(lines)
        yield Bullets([*lines, *([f"And {more} more, which the command lists."] if more else [])])
    if passed:
        yield Heading("Tightest margins")
        yield overview(passed, numbers, say, linked)
    if paths := deciding(result):
        yield _assumed(result, paths, say)
    if missing := [analysis.title for analysis in uncovered(result)]:
        yield Paragraph(say(f"Not covered: {'; '.join(missing)}."))


def _others(checks: Sequence[Check], numbers: Numbers) -> Iterator[str]:
    for status in STATUS_ORDER:
        if listed := [numbers[check.id] for check in checks if check.status == status]:
            shown = ranges(listed)
            yield f"{BADGES[status].text}, {len(listed)} more" + (f": {shown}." if len(shown) < 200 else ".")


def open_points(result: Result, say: Wording) -> Bullets:
    return Bullets(
        [
            say(f"{point.id}, waived: ") + sentence(say(point.waived))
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
        value = say(leaf.value or leaf.show(say.units)) if leaf else "not given"
        pairs.append((say(path), Item(say(f"{key} {value}".strip()) + (", …" if len(leaves) > 1 else ""))))
    if result.sensitivity is None:
        caption = "The checks with the least margin rest on these, so confirm them first."
    else:
        caption = "A small change of any of these changes the verdict, so measure them."
    more = len(paths) - len(pairs)
    return Fields("Assumed values that decide", caption + (f" The inputs mark {more} more." if more else ""), pairs)


def limit_blocks(result: Result, limits: Sequence[OperatingLimit], say: Wording) -> Iterator[Block]:
    if limits:
        yield Heading("Operating limits" + ("" if result.verdict == "pass" else ": not valid until the design passes"))
        yield limit_grid(limits, say)


def limit_grid(limits: Sequence[OperatingLimit], say: Wording) -> Grid:
    rows = [Row((Item(say(limit.title)), Item(say(limit.text)))) for limit in limits]
    return Grid((Head("Limit"), Head("Keep to")), rows, kind="pairs")
