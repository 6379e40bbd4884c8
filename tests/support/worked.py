"""Reference values as tests. The validation page is made from the same objects."""

import tomllib
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from fnmatch import fnmatchcase
from functools import cache, cached_property
from pathlib import Path

import pytest

FOLDER = Path(__file__).parents[1] / "data" / "worked"


@cache
def study(name):
    """The inputs and reference values of one study."""
    return tomllib.loads((FOLDER / f"{name}.toml").read_text(encoding="utf-8"))


def reason_for(id, reasons):
    return next((why for pattern, why in reasons.items() if fnmatchcase(id, pattern)), None)


def standing(value):
    """What a row rests on. It is "published" only if the printed figure lies within the row's own tolerance."""
    if value["status"] != "agrees":
        return {"erratum": "corrected", "extension": "ours"}[value["status"]]
    near = abs(value["published"] - value["expected"]) <= value["rel_tol"] * abs(value["expected"])
    return "published" if near else "roughly"


@dataclass
class Worked:
    """One study's values against the product. A test module names it WORKED, and has `test_value = WORKED.test()`.

    `compute` gives the product's value for each id, in the reference's unit. `not_computed` says, by id pattern,
    why upfit has no such value: those rows are data, and no tests. `differs` says, for every value whose published
    figure is wrong, why ours is another. Where two modules share a study, `ids` and `without` are the patterns that
    select this one's values.
    """

    study: str
    analyses: str
    compute: Callable[[], Mapping[str, float]]
    not_computed: Mapping[str, str] = field(default_factory=dict)
    differs: Mapping[str, str] = field(default_factory=dict)
    ids: tuple[str, ...] = ("*",)
    without: tuple[str, ...] = ()

    @property
    def values(self):
        def fits(value, patterns):
            return any(fnmatchcase(value["id"], pattern) for pattern in patterns)

        return [v for v in study(self.study)["value"] if fits(v, self.ids) and not fits(v, self.without)]

    @property
    def tested(self):
        return [value for value in self.values if not reason_for(value["id"], self.not_computed)]

    @cached_property
    def found(self):
        return self.compute()

    def test(self):
        @pytest.mark.parametrize("value", self.tested, ids=lambda value: value["id"])
        def test_value(value):
            assert self.found[value["id"]] == pytest.approx(value["expected"], rel=value["rel_tol"], abs=1e-9)
            assert value["status"] != "erratum" or reason_for(value["id"], self.differs), "say why it differs"

        return test_value
