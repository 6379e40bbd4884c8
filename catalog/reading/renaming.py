"""Which columns `--column` and `--ignore` mean."""

from collections.abc import Callable, Mapping, Sequence

from upfit.core import fold_name

from .headers import plain, split_unit


def renamed(
    columns: Mapping[str, str], headings: Sequence[Sequence[str]], mark: Callable[[int], str]
) -> tuple[dict[int, str], list[str]]:
    """The field that the user gave each column, by its index, and the names given that fit no column.

    `headings` holds the texts above each column, and `mark` gives a column's letter. A name means the columns with
    that heading, with or without its unit; else the column of that letter; else the heading in another letter case.
    So a heading wins over a letter, and D and d are two headings.
    """
    found: dict[int, str] = {}
    unknown = []
    whole = [{*texts, " ".join(texts)} - {""} for texts in headings] if columns else []
    bare = [{split_unit(text)[0] for text in texts} - {""} for texts in whole]
    marks = [{mark(index), mark(index).lower()} - {""} for index in range(len(whole))]
    folded = [set(map(fold_name, texts | labels)) for texts, labels in zip(whole, bare, strict=True)]
    for given, field in columns.items():
        name = plain(given)
        for key, known in ((name, whole), (name, bare), (name, marks), (fold_name(name), folded)):
            if indexes := [index for index, names in enumerate(known) if key in names]:
                found |= dict.fromkeys(indexes, field)
                break
        else:
            unknown.append(given)
    return found, unknown
