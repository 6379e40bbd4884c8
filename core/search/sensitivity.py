"""Which assumed inputs could change the verdict."""

import math
from collections.abc import Iterator
from dataclasses import replace

from ..config.paths import is_within
from ..errors import InputError
from ..language.messages import tr
from ..results.records import OUTCOME_WORDS, Sensitivity
from ..results.result import Result
from ..units.table import NUMBER, SHARE
from ..units.words import Value, as_text
from .scale import Scale, scale_of
from .trial import trial

BAND = 0.1
NOT_VARIED = tr("not varied")

_HALVINGS = 7
_DESCRIPTIVE = ("name", "description", "aliases")


def sensitivity(result: Result, band: float = BAND) -> Result:
    """The result with `sensitivity`: each assumed input, one at a time, lower and higher by the share `band`.

    Those that change the verdict come first. One that is 0, left out or no number has no band, and is "not varied".
    """
    check_band(band)
    base = _lenient(result)
    found = [_vary(base, path, scale, number, band) for path, scale, number in _estimates(result)]
    ranked = sorted(found, key=lambda one: (not one.decisive, not one.checks))
    return replace(result, sensitivity=tuple(ranked))


def check_band(band: float) -> None:
    if not 0 < band < 1:
        raise InputError('must be above 0 and below 100 %; write, for example, "15 %"', "--band")


def _lenient(result: Result) -> Result:
    """--strict and --sign-off judge the marks and the open points themselves, which no measurement moves."""
    return replace(result, strict=False, sign_off=False)


def _estimates(result: Result) -> Iterator[tuple[str, Scale | None, float]]:
    """Each assumed leaf of the input, with its number, or NaN."""
    config = result.config
    marks = dict.fromkeys([*config.assumed, *(path for check in result.checks for path in check.assumed)])
    leaves = {leaf.path: leaf.given for leaf in config.inputs if any(is_within(leaf.path, mark) for mark in marks)}
    defaults = {mark: None for mark in marks if not any(is_within(path, mark) for path in leaves)}
    for path, given in (leaves | defaults).items():
        try:
            scale = scale_of(config.host.schema.shape_at(path), given)
            if scale and given is not None:
                yield path, scale, scale.read(given)
            elif scale and isinstance(value := config.value(path), int | float):
                yield path, scale, scale.dimension.from_si(value, scale.unit)
            elif scale or not any(key in _DESCRIPTIVE for key in path.split(".")[-2:]):
                yield path, scale, math.nan
        except (InputError, ValueError):  # a plugin's own mark need not be a path, nor a union's value a number
            yield path, None, math.nan


def _vary(base: Result, path: str, scale: Scale | None, number: float, band: float) -> Sensitivity:
    value = scale.value(number) if scale else Value(math.nan, NUMBER)
    if scale is None or scale.whole or not number or math.isnan(number):
        return Sensitivity(path, value, band, NOT_VARIED, NOT_VARIED, False)
    verdict, was = base.selected_verdict, {check.id: check.status for check in base.checks}
    said: list[str] = []
    turned: dict[str, None] = {}
    decisive = False
    for sign in (-1, 1):
        tried, reached = _side(base, path, scale, number, sign * abs(number) * band)
        other = next((one.selected_verdict for one in tried if one.selected_verdict != verdict), None)
        decisive = decisive or other is not None
        for one in tried:
            now = {check.id: check.status for check in one.checks}
            turned |= {id: None for id in was | now if was.get(id, "pass") != now.get(id, "pass")}
        if other or reached == 1:
            said.append(OUTCOME_WORDS[other or verdict])
        else:
            share = as_text(Value(band * reached, SHARE, "down", 2))
            so_far = tr("{verdict} up to {share}", verdict=OUTCOME_WORDS[verdict], share=share)
            said.append(so_far if tried else NOT_VARIED)
    return Sensitivity(path, value, band, said[0], said[1], decisive, tuple(turned))


def _side(base: Result, path: str, scale: Scale, number: float, change: float) -> tuple[list[Result], float]:
    """The results of the whole change and of half of it, and the share of it that leaves the input valid."""

    def attempt(share: float) -> Result | str:
        tried = trial(base.config, [(path, scale.write(scale.snap(number + share * change)))], base.only)
        return tried if isinstance(tried, str) else _lenient(tried)

    if isinstance(whole := attempt(1), Result):
        return [one for one in (whole, attempt(0.5)) if isinstance(one, Result)], 1
    results, valid, invalid = [], 0.0, 1.0
    for _ in range(_HALVINGS):
        if isinstance(tried := attempt(share := (valid + invalid) / 2), Result):
            results.append(tried)
            valid = share
        else:
            invalid = share
    return results[::-1], valid
