"""Figures as data. An analysis says what to show, in SI; each report format draws it in the reader's units."""

from collections.abc import Callable, Sequence
from dataclasses import InitVar, dataclass
from typing import TYPE_CHECKING, Literal, TypeAlias

from ..units.dimension import Dimension
from ..units.numbers import Rounding
from ..units.table import NUMBER
from ..units.trace import Array
from ..units.words import Value, Words

Numbers: TypeAlias = Sequence[float] | Array
XY: TypeAlias = tuple[float, float]
Bounds: TypeAlias = tuple[float, float, float, float]
"""The least x and y, then the greatest."""
Tone = Literal["plain", "muted", "accent", "good", "warn", "bad"]


@dataclass(frozen=True, kw_only=True)
class Figure:
    """What all figures have. One marked `cover` may go on page one, and one marked `card` on the operator's card."""

    id: str
    title: str
    caption: Words = ""
    cover: bool = False
    card: bool = False


@dataclass(frozen=True)
class Axis:
    """Without `low` or `high`, the axis spans the data. What lies beyond them is clipped."""

    label: str
    dimension: Dimension = NUMBER
    low: float | None = None
    high: float | None = None
    log: bool = False


@dataclass(frozen=True)
class Series:
    """A curve; NaN or infinity leaves a gap. A `limit` is drawn as a bound, and an `area` is filled down to 0."""

    label: Words
    x: Numbers
    y: Numbers
    style: Literal["line", "dashed", "points", "limit", "area"] = "line"


@dataclass(frozen=True)
class Marker:
    """A point with a label."""

    x: float
    y: float
    label: Words = ""
    tone: Tone = "plain"


@dataclass(frozen=True)
class Band:
    """A shaded range of x."""

    low: float
    high: float
    label: Words = ""
    tone: Tone = "good"


@dataclass(frozen=True, kw_only=True)
class Plot(Figure):
    x: Axis
    y: Axis
    series: Sequence[Series]
    markers: Sequence[Marker] = ()
    bands: Sequence[Band] = ()


@dataclass(frozen=True, kw_only=True)
class Polar(Figure):
    """Seen from above: x is the angle, anticlockwise from straight ahead, which is drawn at the top; y is radial."""

    radial: Axis
    series: Sequence[Series]
    markers: Sequence[Marker] = ()


@dataclass(frozen=True)
class Outline:
    """Straight lines through points. A closed one is filled lightly. `label` puts it in the legend.

    A `solid` one hides what lies under it. Here and in other elements, `layer` names its layer in a CAD file.
    """

    points: Sequence[XY] | Array
    closed: bool = False
    tone: Tone = "plain"
    style: Literal["line", "thick", "dashed", "thin", "centre"] = "line"
    label: Words = ""
    solid: bool = False
    layer: str = ""


@dataclass(frozen=True)
class Circle:
    centre: XY
    radius: float
    tone: Tone = "plain"
    solid: bool = False
    layer: str = ""


@dataclass(frozen=True)
class Mark:
    """A symbol of fixed size with a label, which is placed where it overlaps no other.

    The label goes `towards` a direction if there is room there. `caption` is a second line under it.
    """

    at: XY
    label: Words = ""
    symbol: Literal["dot", "pin", "support", "gravity", "none"] = "dot"
    tone: Tone = "plain"
    caption: Words = ""
    towards: XY = (0.0, 0.0)
    layer: str = ""


@dataclass(frozen=True)
class Arrow:
    start: XY
    end: XY
    label: Words = ""
    tone: Tone = "accent"
    layer: str = ""


@dataclass(frozen=True)
class Span:
    """A dimension line, labelled with its length unless it has a `label`.

    Extension lines run to its ends from the two points that it `measures`. `path` is the input that it shows, if any.
    """

    start: XY
    end: XY
    label: Words = ""
    path: str = ""
    measures: tuple[XY, XY] | None = None


@dataclass(frozen=True)
class Handle:
    """A point that the workbench lets people drag, to change the position or the length at `path`.

    Moving it by `per_metre` on the drawing adds 1 m to that length, or to that position's distance behind its datum.
    """

    at: XY
    path: str
    label: Words = ""
    per_metre: XY = (1.0, 0.0)


Element: TypeAlias = Outline | Circle | Mark | Arrow | Span


@dataclass(frozen=True)
class DrawingFrame:
    """One pose of a mechanism. Its elements take the place of the drawing's."""

    label: Words
    elements: Sequence[Element]


@dataclass(frozen=True, kw_only=True)
class Drawing(Figure):
    """To scale, in metres, with x to the right and y up. Later elements lie on top.

    Drawings whose `bounds` are of one size get one scale. A `workshop` drawing gives its dimensions as bare
    millimetres or inches. `frames` makes the poses for the workbench's slider; it is called only there, and not saved.
    """

    elements: Sequence[Element]
    handles: Sequence[Handle] = ()
    bounds: Bounds | None = None
    workshop: bool = False
    if TYPE_CHECKING:
        frames: Callable[[], Sequence[DrawingFrame]] | None = None
    else:  # a function is no data, so it is kept out of the fields
        frames: InitVar[Callable[[], Sequence[DrawingFrame]] | None] = None

        def __post_init__(self, frames):
            object.__setattr__(self, "frames", frames)


@dataclass(frozen=True)
class EquipmentViews:
    """What a step gives to have its equipment shown in the general arrangement, on the CAD layer `name`.

    In both views x is the distance behind the rear axle. In the `side` view y is the height above the ground, and in
    the `plan` the distance to the right of the centreline. `handles` lie in the side view.
    """

    name: str
    side: Sequence[Element] = ()
    plan: Sequence[Element] = ()
    handles: Sequence[Handle] = ()


@dataclass(frozen=True)
class Region:
    """What the cells of a map can be. Plain ones each get a colour of their own."""

    label: Words
    tone: Tone = "plain"


@dataclass(frozen=True, kw_only=True)
class Map(Figure):
    """A grid: `cells[row][column]`, centred on `ys[row]` and `xs[column]`, is an index into `regions`, or -1 for none.

    `elements` are drawn over it in the axes' coordinates. `to_scale` gives both axes one scale.
    """

    x: Axis
    y: Axis
    xs: Numbers
    ys: Numbers
    cells: Sequence[Sequence[int]]
    regions: Sequence[Region]
    elements: Sequence[Element] = ()
    to_scale: bool = False


@dataclass(frozen=True)
class Column:
    """A column of numbers has a dimension, and its unit is printed in the head."""

    label: Words
    dimension: Dimension | None = None
    rounding: Rounding = "nearest"


@dataclass(frozen=True)
class Cell:
    """A cell with a tone, or with a short note after its content."""

    content: "float | Value | Words | None"
    tone: Tone = "plain"
    note: str = ""


@dataclass(frozen=True, kw_only=True)
class Table(Figure):
    columns: Sequence[Column]
    rows: Sequence[Sequence[Cell | float | Value | Words | None]]


@dataclass(frozen=True)
class Sheet:
    """Figures that a command draws on their own, without a result."""

    title: str
    figures: Sequence[Figure]
    text: Sequence[Words] = ()
