"""What the headings in several rows above one column mean together."""

from collections.abc import Callable, Sequence
from contextlib import suppress

from upfit.core import excerpt

from .headers import ColumnHeading, dimension_in, split_unit, with_unit

Read = Callable[[str], ColumnHeading]


def read_stacked(read: Read, texts: Sequence[str], field: str | None, is_grouped: bool) -> tuple[ColumnHeading, str]:
    """The heading that the texts give from top to bottom, and the group's name if it had to be passed over.

    A `field` that the user named takes the place of their words, and keeps their unit. If the column only
    `is_grouped` by a blank above it, the first text may well not be meant for it. Raises ValueError.
    """
    if field is None and len(texts) == 1:
        return read(texts[0]), ""
    parts = [split_unit(text) for text in texts if text.strip("[]()-–—")] or [(text, "") for text in texts]
    if parts and not any(label for label, _ in parts):  # a heading such as "t" or "h" only looks like a unit
        parts[0] = texts[0], ""
    labels = [label for label, _ in parts if label]
    heading, passed_over = (read(field), "") if field else _by_labels(read, labels, is_grouped)
    if field and heading.unit:
        return heading, ""
    # A group's unit holds for those of its columns that it fits and that have none of their own.
    lowest = max((number for number, (label, _) in enumerate(parts) if label), default=0)
    own = list(filter(None, (heading.unit, *(unit for _, unit in parts[lowest:]))))
    dimension = dimension_in(heading.shape)
    if dimension and len({dimension.size(unit) for unit in own}) > 1:
        raise ValueError(f"has the unit {excerpt(own[0])}, but {excerpt(own[-1])} below it")
    shared = [unit for _, unit in parts[:lowest] if unit and dimension and dimension.size(unit)]
    return with_unit(heading, (own or shared or [""])[-1]), passed_over


def _is_field(read: Read, text: str) -> bool:
    try:
        read(text)
    except ValueError:
        return False
    return True


def _by_labels(read: Read, labels: Sequence[str], is_grouped: bool) -> tuple[ColumnHeading, str]:
    for text in (" ".join(labels), ".".join(labels), " ".join(reversed(labels))):
        with suppress(ValueError):
            return read(text), ""
    for first in range(1, len(labels)):
        if (first > 1 or not is_grouped) and _is_field(read, labels[first - 1]):
            break  # "width" under "rear" is not the vehicle's width
        with suppress(ValueError):
            return read(" ".join(labels[first:])), " ".join(labels[:first])
    return read(" ".join(labels)), ""
