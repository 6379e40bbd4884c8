"""A hazard register: one process with its hazards, its sources of fire and its effects on the environment."""

from collections.abc import Iterator
from typing import Annotated, ClassVar, Literal, Self

from pydantic import AfterValidator, Field, StrictInt, model_validator

from upfit.core import (
    Component,
    Factor,
    FieldError,
    FieldErrors,
    Model,
    Prose,
    Share,
    excerpt,
    join_path,
    marked,
    suggestion,
    tr,
)

Group = Literal["physical", "chemical", "biological", "psychophysiological"]
FireClass = Literal["A", "B", "C", "D", "E", "F"]
Texts = tuple[Annotated[str, Field(pattern=r"\S")], ...]
Lines = tuple[Annotated[str, Field(pattern=r"\S"), AfterValidator(lambda text: marked(text))], ...]
"""Texts that are printed, and so are translated if they are shipped."""


class ProcessStep(Model):
    title: Prose = Field(description="What the crew does.")
    equipment: Lines = Field(default=(), description="With what.")


class Link(Model):
    """Calculated checks that speak for a hazard. If none of them was made, the hazard is not assessed."""

    title: Prose = Field(default="", description="What the checks cover. Else the link's key, in words.")
    checks: Texts = Field(min_length=1, description="Patterns of check ids. One led by ! excludes.")
    advisory: bool = Field(default=False, description="Whether the checks can only warn, and never fail or pass it.")
    part: Texts = Field(default=(), description="Paths of the input. The checks are expected only if one is given.")
    optional: bool = Field(default=False, description="Whether the checks count where they arise, unexpected.")
    rating: bool = Field(
        default=False, description="Whether they only hold a load against a maker's rating, which alone is no pass."
    )


def _titled(links: dict[str, Link]) -> dict[str, Link]:
    return {
        key: link if link.title else link.model_copy(update={"title": marked(key.replace("_", " "))})
        for key, link in links.items()
    }


class Measures(Model):
    """In the order of preference."""

    design: Lines = Field(default=(), description="What removes the hazard by design.")
    guard: Lines = Field(default=(), description="Guards and protective devices.")
    organisational: Lines = Field(default=(), description="Procedures, training and signs.")
    hygiene: Lines = Field(default=(), description="Hygiene and welfare.")
    medical: Lines = Field(default=(), description="Examinations and care.")

    @property
    def listed(self) -> tuple[str, ...]:
        return tuple(text for kind in Measures.model_fields for text in getattr(self, kind))


class Risk(Model):
    """The user's own estimate. The score is the product."""

    severity: StrictInt = Field(ge=1, le=10, description="How bad the harm is, on your scale from 1 up.")
    likelihood: StrictInt = Field(ge=1, le=10, description="How likely it is, on your scale from 1 up.")


class HazardEntry(Model):
    title: Prose = Field(default="", description="What can hurt people. A new hazard needs it.")
    original: str = Field(default="", description="Its name in the original script.")
    group: Group | None = Field(
        default=None, description="Its class, which is printed only under a register that classifies."
    )
    nature: Prose = Field(default="", description="More closely: mechanical, acoustic, electrical and so on.")
    cause: Prose = Field(default="", description="Where it comes from.")
    steps: Texts = Field(default=(), description="The keys of the steps in which it arises. Else it does throughout.")
    measures: Measures = Field(default=Measures(), description="What is done against it.")
    protection: Lines | None = Field(default=None, description="Protective equipment; [] says that none is needed.")
    links: Annotated[dict[str, Link], AfterValidator(_titled)] = Field(
        default_factory=dict, description="Its checks, by what they cover."
    )
    open_points: Texts = Field(
        default=(), description="Ids of the open points that bear on it. Else all of its linked analyses do."
    )
    risk_before: Risk | None = Field(default=None, description="Without the measures.")
    risk_after: Risk | None = Field(default=None, description="With them.")


class FireSource(Model):
    material: Prose = Field(description="What burns.")
    ignition: Prose = Field(default="", description="What may light it.")
    fire_class: FireClass = Field(description="Its class in the register's scheme.")


class Agent(Model):
    classes: tuple[FireClass, ...] = Field(min_length=1, description="The classes of fire that it puts out.")
    caution: Prose = Field(default="", description="Where not to use it.")


class Fire(Model):
    scheme: Prose = Field(default="", description="The document that gives the classes their letters.")
    sources: dict[str, FireSource] = Field(default_factory=dict, description="What can burn.")
    agents: dict[Prose, Agent] = Field(default_factory=dict, description="Extinguishing agents.")


class Impact(Model):
    medium: Literal["air", "water", "soil"] = Field(description="What is polluted.")
    pollutant: Prose = Field(description="By what.")
    measures: Lines = Field(default=(), description="What is done against it.")


class HazardRegister(Component):
    """The hazards of one kind of work."""

    kind: ClassVar[str] = "hazard_register"

    name: Prose = Field(default="", description="What the report calls it.")
    equipment: Texts = Field(
        default=(), description="Paths of the input. It is picked if one is given; without any, only by name."
    )
    rule_sets: Texts = Field(default=(), description="Patterns of names. It is also picked if such a rule set applies.")
    classification: Prose = Field(default="", description="The document by which hazards are put in their `group`.")
    chassis_type: Literal["truck", "tractor"] | None = Field(default=None, description="It is picked only for these.")
    process: Prose = Field(default="", description="The work, and who does it.")
    steps: dict[str, ProcessStep] = Field(default_factory=dict, description="The steps of the work, in order.")
    hazards: dict[str, HazardEntry] = Field(default_factory=dict, description="The hazards, by id.")
    fire: Fire = Field(default=Fire(), description="Fire sources and agents.")
    environment: dict[str, Impact] = Field(default_factory=dict, description="Effects on the environment.")
    briefing_months: Factor | None = Field(default=None, description="The most months between fire briefings.")
    budget_share: Share | None = Field(default=None, description="The least spending on safety, of production cost.")
    references: dict[Prose, Prose] = Field(default_factory=dict, description="The subject of each document cited.")

    @model_validator(mode="after")
    def _complete(self) -> Self:
        if faults := [fault for id, entry in self.hazards.items() for fault in hazard_faults(id, entry, self.steps)]:
            raise FieldErrors(faults)
        return self


def hazard_faults(id: str, entry: HazardEntry, steps: dict[str, ProcessStep]) -> Iterator[FieldError]:
    if not entry.title.strip():
        yield FieldError(join_path("hazards", id, "title"), tr("is missing. What can hurt people."))
    for step in (step for step in entry.steps if step not in steps):
        yield FieldError(
            join_path("hazards", id, "steps"),
            tr("there is no step {step}. {hint}", step=excerpt(step), hint=suggestion(step, steps)),
        )
