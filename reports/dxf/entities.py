"""A drawing's elements as CAD entities, in millimetres, each on the layer that it names."""

import math
import re
from collections.abc import Sequence
from itertools import groupby
from typing import Any

from ezdxf.document import Drawing as Document
from ezdxf.enums import TextEntityAlignment

from upfit.core import XY, Arrow, Circle, Element, Mark, Outline, Span, Words

from ..document.wording import Wording
from ..svg.canvas import Box
from ..svg.lettering import text_width

STYLE = "UPFIT"

_LAYER_COLOURS = {"CRANE": 5, "LEGS": 5, "COUPLING": 5, "CENTRES": 1, "MASSES": 204}
_TONE_COLOURS = {"muted": 8, "bad": 1}
_LINE_TYPES = {"dashed": "DASHED", "centre": "CENTER"}
_EM = 1.45
"""The size of a font whose capitals are 1 high, which is how CAD measures text."""


class Pen:
    """Draws into a document's model space. `size` is the height of its letters, and `shift` moves a view, in mm."""

    def __init__(self, document: Document, size: float, say: Wording) -> None:
        self.document, self.space, self.size, self.say = document, document.modelspace(), size, say
        self.shift: XY = (0.0, 0.0)
        self._taken: list[Box] = []

    def draw(self, elements: Sequence[Element]) -> None:
        for element in elements:
            if isinstance(element, Outline):
                self._outline(element)
            elif not all(math.isfinite(number) for point in _ends(element) for number in point):
                continue
            elif isinstance(element, Circle):
                radius = 1000 * abs(element.radius)
                self.space.add_circle(self._mm(element.centre), radius, self.on(element.layer, element.tone))
            elif isinstance(element, Span):
                self._dimension(element)
            elif isinstance(element, Arrow):
                tip, tail = self._mm(element.end), self._mm(element.start)
                self.space.add_leader([tip, tail], STYLE, dxfattribs=self.on(element.layer, element.tone))
                self._label(tail, [element.label], (0.0, 0.0), self.on(element.layer, element.tone))
            else:
                self._mark(element)

    def on(self, layer: str, tone: str = "plain") -> dict[str, Any]:
        """The attributes of an entity on a layer, which is made if it is new. A sketch is grey."""
        name = re.sub(r"[^A-Z0-9_-]", "_", layer.upper())[:60] or "GEOMETRY"
        if name not in self.document.layers:
            self.document.layers.add(name, color=_LAYER_COLOURS.get(name, 7))
        return {"layer": name} | ({"color": _TONE_COLOURS[tone]} if tone in _TONE_COLOURS else {})

    def write(self, text: str, at: XY, attributes: dict[str, Any], scale: float = 1.0, centred: bool = False) -> None:
        """One line. What CAD would take for a code is written so that it stays text."""
        text = re.sub(r"\\(?=[UuMm]\+)", "\\\\\u200b", text.replace("^", "^ ")).replace("%%", "%\u200b%")
        entity = self.space.add_text(text[:250], height=self.size * scale, dxfattribs=attributes | {"style": STYLE})
        entity.set_placement(
            at, align=TextEntityAlignment.MIDDLE_CENTER if centred else TextEntityAlignment.MIDDLE_LEFT
        )

    def width(self, text: str) -> float:
        return text_width(text, self.size * _EM)

    def _mm(self, point: Sequence[float]) -> XY:
        return round(1000 * float(point[0]) + self.shift[0], 6), round(1000 * float(point[1]) + self.shift[1], 6)

    def _outline(self, outline: Outline) -> None:
        attributes = self.on(outline.layer, outline.tone) | {"linetype": _LINE_TYPES.get(outline.style, "BYLAYER")}
        for known, run in groupby(outline.points, key=lambda point: math.isfinite(point[0] + point[1])):
            if known:
                self.space.add_lwpolyline(map(self._mm, run), close=bool(outline.closed), dxfattribs=attributes)

    def _dimension(self, span: Span) -> None:
        start, end = self._mm(span.start), self._mm(span.end)
        first, second = map(self._mm, span.measures or (span.start, span.end))
        if end < start:  # else the figure goes under the line
            start, end, first, second = end, start, second, first
        if start != end:
            angle = math.degrees(math.atan2(end[1] - start[1], end[0] - start[0]))
            self.space.add_linear_dim(
                start,
                first,
                second,
                text=re.sub(r"[\\{}]", "", self.say(span.label)) or "<>",
                angle=angle,
                dimstyle=STYLE,
                dxfattribs=self.on("dimensions"),
            ).render()

    def _mark(self, mark: Mark) -> None:
        (x, y), size, attributes = self._mm(mark.at), self.size, self.on(mark.layer, mark.tone)
        if mark.symbol == "support":
            corners = [(x, y + size / 2), (x + size / 2, y - size / 2), (x - size / 2, y - size / 2)]
            self.space.add_lwpolyline(corners, close=True, dxfattribs=attributes)
        elif mark.symbol != "none":
            radius = size * (0.7 if mark.symbol == "gravity" else 0.3)
            self.space.add_circle((x, y), radius, attributes)
            for dx, dy in ((1.4 * radius, 0), (0, 1.4 * radius)) if mark.symbol == "gravity" else ():
                self.space.add_line((x - dx, y - dy), (x + dx, y + dy), attributes)
        self._taken.append(Box.around(x, y, size / 2, size / 2))
        self._label((x, y), [mark.label, mark.caption], mark.towards, attributes)

    def _label(self, at: XY, words: Sequence[Words], towards: XY, attributes: dict[str, Any]) -> None:
        """Over its point, or under it, and further off until it covers no other."""
        if not (lines := [line for line in map(self.say, words) if line]):
            return
        pitch, sign = 1.5 * self.size, -1 if towards[1] < 0 else 1
        half_width, half_height = max(map(self.width, lines)) / 2, pitch * len(lines) / 2
        for step in range(12):
            box = Box.around(at[0], at[1] + sign * (half_height + self.size + step * pitch), half_width, half_height)
            if not any(map(box.overlaps, self._taken)):
                break
        self._taken.append(box)
        if step:
            self.space.add_line(at, (at[0], box.top if sign > 0 else box.bottom), attributes)
        for number, line in enumerate(lines):
            self.write(line, (at[0], box.bottom - pitch * (number + 0.5)), attributes, centred=True)


def _ends(element: Circle | Mark | Arrow | Span) -> Sequence[XY]:
    if isinstance(element, Circle):
        return element.centre, (element.radius, 0.0)
    return (element.at,) if isinstance(element, Mark) else (element.start, element.end)
