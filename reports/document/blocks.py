"""The pieces that templates are given. Every text is finished: in the reader's units, on one line, not escaped."""

from collections.abc import Sequence
from typing import Literal, NamedTuple, TypeAlias

from upfit.core import Tone

SUBSCRIPT, END = "\x02", "\x03"
"""These enclose a subscript in a formula. No other text can hold a control character."""

Attention = Literal["failed", "open", "fine"]


class Badge(NamedTuple):
    """A status in words. `attention` is what the filter goes by."""

    text: str
    tone: Tone
    attention: Attention


class Item(NamedTuple):
    """A cell, or an entry of a list. `notes` go under the text, `link` is an anchor, and `bar` is a utilisation."""

    text: str = ""
    notes: Sequence[str] = ()
    tone: Tone = "plain"
    link: str = ""
    badge: Badge | None = None
    bar: float | None = None


class Head(NamedTuple):
    """The head of a column. A `short` one is as narrow as its content, and so is one of numbers."""

    text: str
    style: Literal["text", "short", "number"] = "text"
    unit: str = ""


class Row(NamedTuple):
    cells: Sequence[Item]
    attention: Attention = "fine"


class Grid(NamedTuple):
    heads: Sequence[Head]
    rows: Sequence[Row]
    title: str = ""
    caption: str = ""
    kind: str = "grid"


class Picture(NamedTuple):
    svg: str
    width: float
    height: float
    title: str
    caption: str = ""
    kind: str = "picture"


class Heading(NamedTuple):
    text: str
    kind: str = "heading"


class Paragraph(NamedTuple):
    text: str
    kind: str = "paragraph"


class Bullets(NamedTuple):
    items: Sequence[str]
    kind: str = "bullets"


class Fields(NamedTuple):
    """Names with their values, set in two columns. A value's notes are its marks."""

    title: str
    caption: str
    pairs: Sequence[tuple[str, Item]]
    kind: str = "fields"


class WorkedLine(NamedTuple):
    """One line of working: symbol = formula = numbers = value. The middle two may be empty."""

    symbol: str
    formula: str
    numbers: str
    value: str
    note: str


class Working(NamedTuple):
    """`givens` are the symbols that the `steps` use and do not work out."""

    steps: Sequence[WorkedLine] = ()
    givens: Sequence[WorkedLine] = ()


class Calculation(NamedTuple):
    """A check in full. `facts` are labelled lines: the finding, the source, the assumed inputs."""

    number: str
    anchor: str
    id: str
    title: str
    badge: Badge
    case: str
    working: Working
    comparison: str
    utilisation: str
    facts: Sequence[tuple[str, str]]
    kind: str = "calculation"


class Derived(NamedTuple):
    """A computed value, with the lines that lead to it and are not printed elsewhere."""

    id: str
    title: str
    case: str
    value: str
    working: Working


class Values(NamedTuple):
    rows: Sequence[Derived]
    kind: str = "values"


Block: TypeAlias = Grid | Picture | Heading | Paragraph | Bullets | Fields | Calculation | Values


class Chapter(NamedTuple):
    """`badge` is the worst status in it, if it holds any."""

    number: int
    anchor: str
    title: str
    blocks: Sequence[Block]
    badge: Badge | None = None
