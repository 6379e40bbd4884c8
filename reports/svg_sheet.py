"""A sheet of figures as one SVG file: title, text, and each figure under the one before."""

from upfit.core import ReportOptions, Result, Sheet

from .document.blocks import Grid, Head, Item, Paragraph, Picture, Row
from .document.handover import drawing_view
from .document.views import Page, sheet_view
from .font import font_face, warn_of_missing
from .svg.canvas import WIDTH, Box, Canvas, stroke
from .svg.lettering import LEADING, SIZE, text_width, wrap
from .svg.palette import FAINT, INK, RULE, STROKES

_MARGIN, _PADDING = 20, 6
_MOST_LINES = 40
_BOLD = 'font-weight="bold"'


def sheet(content: Sheet, options: ReportOptions) -> bytes:
    return _file(sheet_view(content, options.units), options)


def drawing(result: Result, options: ReportOptions) -> bytes:
    """The general arrangement over its title block."""
    title, (leaf,), *_ = drawing_view(result, options)
    fields = title.drawing_fields
    rows = [fields[start : start + 4] for start in range(0, len(fields), 4)]
    block = [Grid([Head(name) for name, _ in row], [Row([Item(text) for _, text in row])]) for row in rows]
    return _file(Page(f"{leaf.heading}: {title.name}", [*leaf.blocks, *block, Paragraph(title.stamp)]), options)


def _file(page: Page, options: ReportOptions) -> bytes:
    canvas = Canvas(options.units, "sheet", WIDTH + 2 * _MARGIN)
    canvas.add('<rect y="-4" width="100%" height="100%" fill="#fff"/>')
    _write(canvas, page.title, 16, 17, _BOLD)
    for block in page.blocks:
        if isinstance(block, Paragraph):
            _write(canvas, block.text, 4)
        elif isinstance(block, Picture | Grid):
            _write(canvas, block.title, 20, 13, _BOLD)
            _write(canvas, block.caption, 2, colour=FAINT)
            if isinstance(block, Grid):
                _table(canvas, block)
            else:
                left, top = (canvas.width - block.width) / 2, canvas.bottom + 8
                canvas.add(f'<g transform="translate({left:.0f} {top:.0f})">{block.svg}</g>')
                canvas.bottom = top + block.height
    canvas.reach(Box(0, 0, canvas.width, canvas.bottom + 12))
    warn_of_missing(letters := set(canvas.finish(page.title).svg), options)
    canvas.add(f"<style>{font_face(letters)}</style>")
    return f'<?xml version="1.0" encoding="utf-8"?>\n{canvas.finish(page.title).svg}\n'.encode()


def _write(canvas: Canvas, text: str, gap: float, size: float = SIZE, extra: str = "", colour: str = INK) -> None:
    for line in wrap(text, WIDTH * 0.92, _MOST_LINES, size) if text else ():
        canvas.take(canvas.text(_MARGIN, canvas.bottom + gap + size * 0.6, line, "start", colour, size, extra))
        gap = 2


def _table(canvas: Canvas, grid: Grid) -> None:
    rows = [[(", ".join(filter(None, (head.text, head.unit))), FAINT) for head in grid.heads]]
    rows += [[(" ".join((c.text, *c.notes)), STROKES.get(c.tone, INK)) for c in row.cells] for row in grid.rows]
    wanted = [
        min(max(text_width(text) for text, _ in column), 260) + 2 * _PADDING for column in zip(*rows, strict=True)
    ]
    widths = [width * WIDTH / sum(wanted) for width in wanted]
    top = canvas.bottom + 6
    for number, row in enumerate(rows):
        left, height = float(_MARGIN), LEADING
        for (text, colour), width, head in zip(row, widths, grid.heads, strict=True):
            lines = wrap(text, width - _PADDING, _MOST_LINES)
            x, anchor = (left + width - 3, "end") if head.style == "number" else (left + 3, "start")
            for count, line in enumerate(lines):
                canvas.text(x, top + 4 + LEADING * (count + 0.5), line, anchor, colour)
            left, height = left + width, max(height, LEADING * len(lines))
        top += height + 8
        canvas.line(_MARGIN, top, _MARGIN + WIDTH, top, stroke(RULE if number else INK, 0.8))
    canvas.bottom = top
