"""How far an HTML page must shrink to print on one sheet. A page without scripts cannot measure itself."""

from collections.abc import Callable, Iterable

from .document.blocks import Block, Bullets, Fields, Grid, Heading, Paragraph, Picture
from .document.front import Title
from .document.handover import Leaf
from .document.views import Card
from .svg.lettering import text_width

# In CSS pixels, as card.css and brief.css set them on A4.
_CARD, _LEAF = (716, 1030), (680, 985)
_TEXT, _LEADING, _ROW_PADDING = 13, 1.4, 7
_LARGE, _PLATE = 15, 21
_SPARE = 1.08


def zoom(card: Card) -> float:
    """The largest scale, in steps, at which a generous estimate of the card's height fits the page."""
    return _fitting(lambda width: _card_height(card, width), *_CARD)


def leaf_zoom(leaf: Leaf, title: Title) -> float:
    """The same for a page of the brief, with room for its title block or its signatures."""
    return _fitting(lambda width: 150 + _title(title, width) + sum(_block(b, width) for b in leaf.blocks), *_LEAF)


def _fitting(height_at: Callable[[float], float], width: float, height: float) -> float:
    scale = 1.0
    while scale > 0.1 and height_at(width / scale) * scale > height:
        scale *= 0.96
    return round(scale, 3)


def _lines(texts: Iterable[str], width: float, size: float = _TEXT) -> float:
    return sum((text_width(text, size) * _SPARE // width + 1) * _LEADING * size for text in texts if text)


def _table(grid: Grid, width: float, size: float = _TEXT) -> float:
    known = {"pairs": [0.3, 0.7], "checks": [0.08, 0.36, 0.2, 0.2, 0.2, 0.2]}
    shares = known.get(grid.kind) or [1 / len(grid.heads) for _ in grid.heads]

    def row(cells: Iterable[Iterable[str]], size: float) -> float:
        heights = (_lines(texts, max(s * width - 14, 10), size) for texts, s in zip(cells, shares, strict=True))
        return max(heights, default=0) + _ROW_PADDING

    height = 0 if grid.kind == "pairs" else row(([head.text, head.unit] for head in grid.heads), _TEXT)
    height += sum(row(([cell.text, *cell.notes] for cell in one.cells), size) for one in grid.rows)
    return height + _lines([f"{grid.title} {grid.caption}"], width) + 24


def _picture(picture: Picture, width: float) -> float:
    return picture.height * min(width / picture.width, 1) + _lines([picture.title, picture.caption], width) + 24


def _block(block: Block, width: float) -> float:
    if isinstance(block, Grid):
        return _table(block, width)
    if isinstance(block, Picture):
        return _picture(block, width)
    if isinstance(block, Bullets):
        return _lines(block.items, width - 20) + 4 * len(block.items) + 16
    if isinstance(block, Fields):
        return 70 + _lines((f"{name} {item.text}" for name, item in block.pairs), width / 2 - 40) * 0.65
    return _lines([block.text], width) + 18 if isinstance(block, Heading | Paragraph) else 0.0


def _title(title: Title, width: float) -> float:
    height = 30 + _lines([title.name], width * 0.68, 22) + _lines([title.description], width * 0.68)
    return height + 2.6 * _lines(["        ".join(max(field, key=len) for field in title.fields)], width)


def _card_height(card: Card, width: float) -> float:
    height = 50 + _title(card.title, width) + _lines([card.notice], width)
    height += _lines(card.obstacles, width - 70) + (110 if card.obstacles else 0)
    height += _lines(card.banners, width - 40, _LARGE) + 22 * len(card.banners)
    height += _table(card.limits, width, _LARGE if card.pictures or card.tables else _PLATE)
    first = int(card.charted)
    if card.charted:
        chart, plan = card.tables[0], _picture(card.pictures[0], 250) * 1.2
        height += max(plan, _table(chart, width - 290, _PLATE)) if card.beside else plan + _table(chart, width, _PLATE)
    height += sum(_table(grid, width) for grid in card.tables[first:])
    for start in range(first, len(card.pictures), 2):
        pair = card.pictures[start : start + 2]
        height += max(_picture(picture, width / len(pair)) for picture in pair)
    return height
