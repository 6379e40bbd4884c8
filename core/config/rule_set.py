"""Rule sets: what is acceptable, as data. No text in one is ever evaluated as code."""

from collections.abc import Iterator, Mapping
from typing import Any, ClassVar, Literal, Self

from pydantic import Field, ValidationInfo, field_validator, model_validator

from ..errors import FieldError, FieldErrors, either, excerpt, suggestion
from ..language.messages import tr
from ..units.dimension import Dimension
from ..units.numbers import write_number
from ..units.table import DIMENSIONS, SHARE
from .fields import Measured, Prose
from .limits import SOURCE_STATUS, Parameter, Source
from .model import Component, Model
from .paths import matches
from .schema import Schema

Confirmation = Literal["confirmed", "secondary", "unconfirmed", "own"]


class Cited(Model):
    """A limit in a rule set. Where it names no source of its own, that of the set holds."""

    source: Prose = Field(default="", description="The document and clause that set it.")
    status: Confirmation | None = Field(
        default=None, description="How far it was confirmed against that source's text."
    )
    url: str = Field(default="", description="Where the source can be read.")


class Rule(Cited):
    """A bound on every quantity whose id fits a pattern."""

    title: Prose = Field(default="", description="What the check is called.")
    quantity: str = Field(description="A quantity's id, in which * stands for any text.")
    min: Any = Field(default=None, description="The least that it may be, with its unit.")
    max: Any = Field(default=None, description="The most that it may be, with its unit.")
    advisory: bool = Field(default=False, description="Whether a breach is only a warning.")
    hazard: str = Field(default="", description="The id of the hazard that it guards against.")

    @model_validator(mode="after")
    def _bounds_fit(self, info: ValidationInfo) -> Self:
        if self.min is None and self.max is None:
            raise ValueError(tr("sets no limit; give min, max or both"))
        declared = info.context.quantities if isinstance(info.context, Schema) else {}
        fitting = [d for known, d in declared.items() if matches(known, self.quantity) or matches(self.quantity, known)]
        refusals = []
        for dimension in dict.fromkeys(fitting or DIMENSIONS.values()):
            try:
                low, high = self.bounds(dimension)
            except FieldError as refusal:
                refusals.append(refusal)
                continue
            if low is not None and high is not None and low > high:
                both = {"least": excerpt(self.min), "most": excerpt(self.max)}
                raise FieldError("min", tr("{least} must not be above max, {most}", **both))
            return self
        if fitting:
            raise refusals[0]
        raise FieldError(refusals[0].path, tr("must be a number, with a unit that upfit knows"))

    def bounds(self, dimension: Dimension) -> tuple[float | None, float | None]:
        """The least and the most, in SI. Raises FieldError if they are not of this dimension."""

        def read(key: str, given: Any) -> float | None:
            try:
                return None if given is None else _no_bare_percentage(dimension, given, dimension.parse(given))
            except ValueError as error:
                raise FieldError(key, str(error)) from None

        return read("min", self.min), read("max", self.max)


class Criteria(Model):
    """A sub-table of a rule set whose criteria can take the place of `default`'s."""

    def replaces(self) -> Mapping[str, Cited]:
        """The names of the parameters for whose hazard it has a criterion of its own, each with that criterion."""
        return {}


class RuleSet(Component):
    """Parameters that analyses read, and rules that bound any quantity."""

    kind: ClassVar[str] = "rule_set"

    description: Prose = Field(default="", description="A line about it.")
    status: Confirmation = Field(
        default="unconfirmed", description="How far its limits were confirmed against their source."
    )
    url: str = Field(default="", description="Where the source can be read.")
    parameters: dict[str, Any] = Field(
        default_factory=dict, description="Values by parameter name; each may be { value, source, status, url }."
    )
    rules: dict[str, Rule] = Field(default_factory=dict, description="Bounds on quantities.")

    def cite(self, limit: Cited) -> Source:
        """The source of one of this set's limits."""
        own = bool(limit.source)
        status = limit.status or ("unconfirmed" if own else self.status)
        text = limit.source or self.source or tr("rule set {name}", name=self.name)
        return Source(text, status, limit.url or ("" if own else self.url), self.name)

    @property
    def replaced_parameters(self) -> list[str]:
        """Those of `default` that give way to this set. A criterion that nobody confirmed only adds to them."""
        tables = (table for table in self.extensions.values() if isinstance(table, Criteria))
        claims = (claim for table in tables for claim in table.replaces().items())
        return [name for name, cited in claims if self.cite(cited).status in ("confirmed", "secondary")]

    @field_validator("parameters")
    @classmethod
    def _read_parameters(cls, given: dict[str, Any], info: ValidationInfo) -> dict[str, tuple[float | str, Cited]]:
        """The parameters by their dotted names, each as its value and what the set cites for it."""
        schema = info.context if isinstance(info.context, Schema) else Schema()
        read: dict[str, tuple[float | str, Cited]] = {}
        faults = []
        for name, entry in _flatten(given):
            if name in read:
                faults.append(FieldError(name, tr("is given twice; keep one")))
            elif name in schema.parameters:
                try:
                    read[name] = _read_parameter(schema.parameters[name], entry)
                except ValueError as error:
                    faults.append(FieldError(name, str(error)))
            elif not schema.partial:
                hint = suggestion(name, schema.parameters)
                faults.append(FieldError(name, tr("unknown parameter. {hint}", hint=hint)))
        if faults:
            raise FieldErrors(faults)
        return read


def _no_bare_percentage(dimension: Dimension, given: Any, value: float) -> float:
    if dimension is SHARE and value > 1 and "%" not in str(given):
        shown = {"given": excerpt(given), "share": SHARE.show(value), "meant": f"{write_number(value, 6)} %"}
        raise ValueError(tr('{given} would be {share}; write "{meant}" for a percentage', **shown))
    return value


def _flatten(table: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    for key, entry in table.items():
        if isinstance(entry, Mapping) and "value" not in entry:
            yield from _flatten(entry, f"{prefix}{key}.")
        else:
            yield prefix + key, entry


def _read_parameter(parameter: Parameter, entry: Any) -> tuple[float | str, Cited]:
    notes = dict(entry) if isinstance(entry, Mapping) else {"value": entry}
    value = notes.pop("value")
    try:
        cited = Cited(**notes)
    except ValueError:
        statuses = ", ".join(status for status in SOURCE_STATUS if status not in ("input", "mechanics"))
        raise ValueError(tr("beside value, give only source, url and status ({known})", known=statuses)) from None
    if not parameter.choices:
        number = Measured(parameter.dimension, at_least=parameter.at_least).read(value)
        return _no_bare_percentage(parameter.dimension, value, number), cited
    if value not in parameter.choices:
        choices = either([excerpt(choice) for choice in parameter.choices])
        raise ValueError(tr("{given} must be {expected}", given=excerpt(value), expected=choices))
    return value, cited
