"""The drawings in the middle of the page, with their grips, the passing band and the slider for the pose."""

import math
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np

from upfit.core import (
    LENGTH,
    XY,
    Bound,
    Bounds,
    Drawing,
    DrawingFrame,
    Handle,
    InputError,
    Mark,
    Outline,
    Result,
    Solution,
    Value,
    format_number,
    speaking,
    split_path,
    tr,
    unit_name,
)
from upfit.core.internal import ENGLISH

from ...document.wording import Wording, sentence
from ...svg import Image, draw
from ...svg.drawing import bounds_of
from ...svg.elements import points_of
from ..design.evaluation import FigureName
from ..design.places import Measure, measure_at
from ..design.searches import Searches
from ..design.session import Session
from .layout import label
from .state import TabState

SIDE, PLAN, LIFTS = "axles.side_view", "axles.arrangement.plan", "axles.arrangement.lifts"
TEXT = "text"

_ROOM_FOR_BOTH = 470
_LETTERING = 32
_BAND_WIDTH = 0.14
"""As a share of the drawing's width."""


class StageTab(NamedTuple):
    id: str
    title: str
    figures: tuple[str, ...]


class Grip(NamedTuple):
    """A handle in pixels. `per_metre` is how far it moves on the screen for a metre of its value."""

    path: str
    label: str
    at: XY
    per_metre: XY
    measure: Measure

    @property
    def angle(self) -> int:
        return round(math.degrees(math.atan2(self.per_metre[1], self.per_metre[0])))


class StagePicture(NamedTuple):
    """`head` and `body` are the SVG without its end, so that grips can go on top."""

    id: str
    head: str
    body: str
    bounds: Bounds | None
    grips: list[Grip]
    passing: list[list[XY]]


@dataclass
class StageView:
    pictures: list[StagePicture] = field(default_factory=list)
    poses: Sequence[str] = ()
    pose: int = -1
    selected: str = ""
    band: str = ""
    band_passes: bool = False
    searching: bool = False


def stage_tabs(figures: Sequence[FigureName], height: int) -> list[StageTab]:
    titles = {figure.id: figure.title for figure in figures if figure.live or figure.id in (SIDE, PLAN)}
    names = {SIDE: tr("Side view"), PLAN: tr("Plan"), LIFTS: tr("Lifts")}
    tabs = [StageTab(id, names.get(id, title), (id,)) for id, title in titles.items() if id in names]
    if SIDE in titles and PLAN in titles and height >= _ROOM_FOR_BOTH:
        tabs = [StageTab(SIDE, tr("Vehicle"), (SIDE, PLAN)), *(tab for tab in tabs if tab.id == LIFTS)]
    return tabs + [StageTab(id, title, (id,)) for id, title in titles.items() if id not in names]


class Stage:
    """Remembers the poses of the drawing that was last shown, so that the slider need not work them out again."""

    def __init__(self, session: Session, searches: Searches) -> None:
        self._session, self._searches = session, searches
        self._poses: tuple[Drawing, Sequence[DrawingFrame], Bounds | None] | None = None

    def view(self, result: Result, ids: Sequence[str], tab: TabState, say: Wording) -> StageView:
        drawings = [figure for figure in result.figures if figure.id in ids and isinstance(figure, Drawing)]
        view, spans = StageView(), [_span(drawing) for drawing in drawings]
        if len(drawings) == 1 and drawings[0].frames:
            frames, spans[0] = self._frames(drawings[0])
            view.poses = [say(frame.label) for frame in frames]
            if 0 <= tab.pose < len(frames):
                view.pose, drawings[0] = tab.pose, replace(drawings[0], elements=frames[tab.pose].elements)
        spans = [tab.bounds.get(drawing.id, span) for drawing, span in zip(drawings, spans, strict=True)]
        room = max(tab.height - sum(_LETTERING if drawing.bounds else 170 for drawing in drawings), 160)
        heights = _heights(spans, min(room, 760 * len(spans)), tab.width)
        seen: set[str] = set()
        for number, (drawing, span, height) in enumerate(zip(drawings, spans, heights, strict=True)):
            movable = list(self._movable(drawing, seen))
            chosen = next((pair for pair in movable if pair[0].path == tab.selected), None)
            band = self._band(view, *chosen, span, result, say) if chosen and span else []
            # Each grip hides a symbol of its own size, which labels keep clear of.
            covered = [*(Mark(handle.at, symbol="gravity") for handle, _ in movable), *drawing.elements]
            covered += [Outline(end, tone="good") for corners in band for end in (corners[:2], corners[2:])]
            width = max(tab.width, 320)
            image = draw(replace(drawing, elements=covered), tab.units, f"stage{number}", width, round(height), span)
            head, _, body = image.svg.removesuffix("</svg>").partition(">")
            head = head.replace('role="img"', 'role="group"')
            grips = [_grip(handle, measure, image, say) for handle, measure in movable]
            passing = [[_pixel(image, corner) for corner in corners] for corners in band]
            view.pictures.append(StagePicture(drawing.id, head, body, span, grips, passing))
        return view

    def _frames(self, drawing: Drawing) -> tuple[Sequence[DrawingFrame], Bounds | None]:
        if self._poses is None or self._poses[0] is not drawing:
            with speaking(ENGLISH):
                frames = drawing.frames() if drawing.frames else ()
            every = [*drawing.elements, *(element for frame in frames for element in frame.elements)]
            self._poses = drawing, frames, bounds_of(replace(drawing, elements=every))
        return self._poses[1:]

    def _movable(self, drawing: Drawing, seen: set[str]) -> Iterator[tuple[Handle, Measure]]:
        """One handle for each path. One on a value that the file leaves out has nothing to move."""
        for handle in drawing.handles if not self._session.faults else ():
            if handle.path not in seen:
                seen.add(handle.path)
                with suppress(InputError):
                    yield handle, measure_at(self._session.shown_tables, split_path(handle.path))

    def _band(
        self, view: StageView, handle: Handle, measure: Measure, span: Bounds, result: Result, say: Wording
    ) -> list[list[XY]]:
        """The corners of each range in which the selected value passes. The view gets the words for them."""
        tables, name = self._session.shown_tables, str(say(handle.label)) or handle.path
        low, high = (measure.rounded(measure.metres + distance) for distance in _reach(handle, span))
        if (limits := tables.shape(measure.keys).measured) and (limits.above, limits.at_least) != (None, None):
            low = max(low, (limits.above or limits.at_least or 0.0) + measure.step)
        view.selected = f"{name[:1].upper()}{name[1:]}: {_told(measure, measure.metres)}"
        if measure.keys[-1].startswith("behind_"):
            view.selected += f" {label(tables.schema, measure.keys).lower()}"
        job = self._searches.band(tables, self._session.file.path, measure, low, high)
        if result.verdict != "pass":
            job.misses.add(measure.metres)
        found = job.answer
        if not isinstance(found, Solution):
            view.band, view.searching = sentence(str(found or "")) or tr("Finding where it passes…"), found is None
            return []
        for miss in job.misses:
            if any(start.value.value <= miss <= end.value.value for start, end in found.ranges):
                view.band = tr(
                    "No range is shown: the design does not pass at {value}, although it passes close by.",
                    value=_told(measure, miss),
                )
                return []
        view.band, view.band_passes = _band_words(found, measure, say), bool(found.ranges)
        (x, y), (dx, dy) = handle.at, handle.per_metre
        across = _BAND_WIDTH / 2 * (span[2] - span[0]) / (math.hypot(dx, dy) or 1)

        def corner(end: Bound, side: int) -> XY:
            along = end.value.value - measure.metres
            return x + along * dx - side * across * dy, y + along * dy + side * across * dx

        return [[corner(a, -1), corner(a, 1), corner(b, 1), corner(b, -1)] for a, b in found.ranges]


def _told(measure: Measure, metres: float) -> str:
    """A length in its file's unit, as the page's language writes it."""
    number = format_number(round(LENGTH.from_si(metres, measure.unit), 6) + 0.0, 9)
    return f"{number} {unit_name(measure.unit)}"


def _pixel(image: Image, point: XY) -> XY:
    return round(image.origin[0] + point[0] * image.scale, 1), round(image.origin[1] - point[1] * image.scale, 1)


def _grip(handle: Handle, measure: Measure, image: Image, say: Wording) -> Grip:
    per_metre = handle.per_metre[0] * image.scale, -handle.per_metre[1] * image.scale
    return Grip(handle.path, say(handle.label) or handle.path, _pixel(image, handle.at), per_metre, measure)


def _span(drawing: Drawing) -> Bounds | None:
    """Its bounds, without the room above and below that it does not use."""
    heights = points_of(drawing.elements)[:, 1]
    if not drawing.bounds or np.isnan(heights).all():
        return bounds_of(drawing)
    left, _, right, _ = drawing.bounds
    margin = 0.03 * (right - left)
    return left, float(np.nanmin(heights)) - 1.6 * margin, right, float(np.nanmax(heights)) + margin


def _heights(spans: Sequence[Bounds | None], room: float, width: float) -> list[float]:
    """Each drawing's height in pixels. They share one scale, unless the plan's legs would dwarf the side view."""
    tall = [span[3] - span[1] if span else 0.0 for span in spans]
    heights = [room * height / (sum(tall) or 1) for height in tall]
    if len(spans) == 2 and (side := spans[0]):
        best = min(0.97 * width * tall[0] / (side[2] - side[0] or 1), 0.58 * room)
        if heights[0] < 0.85 * best:
            return [best, room - best]
    return heights


def _reach(handle: Handle, span: Bounds) -> XY:
    """By how much less and more a handle's value can change while it stays on the drawing."""
    ends = [
        sorted(((span[axis] - at) / step, (span[axis + 2] - at) / step))
        for axis, (at, step) in enumerate(zip(handle.at, handle.per_metre, strict=True))
        if step
    ]
    return max((low for low, _ in ends), default=0.0), min((high for _, high in ends), default=0.0)


def _band_words(found: Solution, measure: Measure, say: Wording) -> str:
    def length(value: Value, inwards: int) -> str:
        """Rounded into the range, so that the figure that is shown passes too."""
        steps = value.value / measure.step * inwards
        return _told(measure, math.ceil(steps - 1e-6) * inwards * measure.step)

    if not found.ranges:
        checks = found.closest.checks if found.closest else ()
        causes = [tr("In the way: {check}.", check=say(check.title)) for check in checks[:1]]
        return " ".join(map(str, [tr("Moving this alone does not make the design pass."), *causes]))
    texts = []
    for low, high in found.ranges:
        if high.value.value - low.value.value < 2 * measure.step:
            ends = [LENGTH.show(end.value.value, say.units, 5, end.value.rounding) for end in (low, high)]
        else:
            ends = [length(low.value, 1), length(high.value, -1)]
        texts.append(tr("Passes from {low} to {high}.", low=ends[0], high=ends[1]))
    if below := found.ranges[0][0].check:
        texts.append(tr("Below that: {check}.", check=say(below.title)))
    if above := found.ranges[-1][1].check:
        texts.append(tr("Above that: {check}.", check=say(above.title)))
    return " ".join(map(str, texts))
