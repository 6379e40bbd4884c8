"""`[safety]`: what one vehicle adds to the registers, and the data for their own checks."""

from datetime import date as Date
from typing import Annotated, Any, ClassVar, Self

from pydantic import AfterValidator, BeforeValidator, Field, StrictInt, model_validator

from upfit.core import Coefficient, Factor, FieldError, Mass, Model, Plausible, Section, excerpt, tr

from .register import FireClass, HazardEntry, HazardRegister


def _read_day(given: object) -> Date:
    try:
        return Date.fromisoformat(given.isoformat()[:10] if isinstance(given, Date) else given)  # type: ignore[arg-type]
    except (TypeError, ValueError):
        raise ValueError(
            tr("{given} is not a date; write year-month-day, as in 2026-03-31", given=excerpt(given))
        ) from None


Day = Annotated[Date, BeforeValidator(_read_day)]


def _as_typed(given: Any) -> Any:
    """The user's own words are not translated, even where a shipped register has the same ones."""
    if isinstance(given, Model):
        return given.model_copy(update={key: _as_typed(getattr(given, key)) for key in given.model_fields_set})
    if isinstance(given, dict):
        return {key: _as_typed(value) for key, value in given.items()}
    if isinstance(given, tuple):
        return tuple(map(_as_typed, given))
    return str.__str__(given) if isinstance(given, str) else given


class Extinguisher(Model):
    alternatives: ClassVar = (("agent",), ("classes",))

    agent: str | None = Field(default=None, description="An agent of the register, such as powder, foam or CO2.")
    classes: tuple[FireClass, ...] = Field(default=(), description="Or the classes on its label.")
    charge: Annotated[Mass, Plausible(0.5, 100)] | None = Field(default=None, description="The agent in one of them.")
    count: StrictInt = Field(default=1, ge=1, le=1000, description="How many there are.")
    expires: Day | None = Field(default=None, description="The last day before its service or replacement is due.")

    @model_validator(mode="after")
    def _puts_something_out(self) -> Self:
        if self.agent is None and not self.classes:
            raise FieldError("agent", tr('is missing; give an agent such as "powder", or classes = ["A", "B"]'))
        return self


class Safety(Model):
    registers: tuple[HazardRegister, ...] | None = Field(default=None, description="Else picked by the equipment.")
    also: tuple[HazardRegister, ...] = Field(default=(), description="Further registers, such as a country's rules.")
    hazards: Annotated[dict[str, HazardEntry], AfterValidator(_as_typed)] = Field(
        default_factory=dict, description="Further hazards, and additions to those of the registers, by id."
    )
    date: Day | None = Field(default=None, description="The day on which expiry dates and briefings are judged.")
    extinguishers: dict[str, Extinguisher] | None = Field(default=None, description="Those on the vehicle.")
    required_charge: Mass | None = Field(default=None, description="The agent that local rules want on board in all.")
    fire_briefing: Day | None = Field(default=None, description="The day of the crew's last fire briefing.")
    spending: Coefficient | None = Field(default=None, description="Spent on safety in a year, in any currency.")
    production_cost: Factor | None = Field(default=None, description="That year's cost, in the same currency.")

    @model_validator(mode="after")
    def _briefed_before(self) -> Self:
        if self.date and self.fire_briefing and self.fire_briefing > self.date:
            raise FieldError(
                "fire_briefing",
                tr("{day} lies after the date, {date}", day=str(self.fire_briefing), date=str(self.date)),
            )
        return self


SAFETY = Section("safety", Safety, tr("Hazard registers, further hazards, extinguishers and briefings."))
