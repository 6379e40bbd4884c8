"""Limits, where they come from, and the parameters by which rule sets set them."""

from dataclasses import dataclass
from typing import Literal

from ..errors import not_given
from ..language.messages import tr
from ..units.dimension import Dimension
from ..units.table import NUMBER
from ..units.trace import Term

SourceStatus = Literal["confirmed", "secondary", "unconfirmed", "input", "mechanics", "own"]

SOURCE_STATUS: dict[SourceStatus, str] = {
    "confirmed": tr("confirmed against the text of the source"),
    "secondary": tr("found in a secondary source; the original text was not checked"),
    "unconfirmed": tr("not confirmed against the text of the source"),
    "input": tr("given in the input"),
    "mechanics": tr("follows from mechanics"),
    "own": tr("upfit's own assumption"),
}


@dataclass(frozen=True)
class Source:
    """Where a limit comes from, and how far that was confirmed.

    A limit that holds only because nobody chose another has a `setting`: the line of a configuration that changes it.
    If a chosen rule set has its own criterion in its place, `replaced_by` names that set, and the limit only advises.
    """

    text: str
    status: SourceStatus = "unconfirmed"
    url: str = ""
    rule_set: str = ""
    setting: str = ""
    replaced_by: str = ""


STATICS = Source(tr("statics"), "mechanics")


@dataclass(frozen=True)
class Limit:
    """What a demand is compared with. `path` is the input that gave it, if one did."""

    term: Term
    source: Source
    path: str = ""


@dataclass(frozen=True)
class Missing:
    """Stands for a limit that the input does not give. A check against it is not assessed, and names the path."""

    path: str

    @property
    def reason(self) -> str:
        return not_given(self.path)


@dataclass(frozen=True)
class Parameter:
    """A value that an analysis reads from the rule sets.

    It is a number, of which the `stricter` one wins, or one of `choices`, listed from lenient to strict. `default`
    and its `source` hold when no rule set gives a value.
    """

    name: str
    title: str
    symbol: str = ""
    dimension: Dimension = NUMBER
    stricter: Literal["higher", "lower"] = "higher"
    at_least: float = 0.0
    choices: tuple[str, ...] = ()
    default: float | str | None = None
    source: Source = Source(tr("upfit's default"), "own")


@dataclass(frozen=True)
class Setting:
    """The value of a parameter that holds, and whose it is."""

    parameter: Parameter
    value: float | str
    source: Source
