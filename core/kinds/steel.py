"""A steel, its strength by thickness, and the stresses that it may bear."""

import math
from functools import lru_cache
from itertools import pairwise
from typing import Annotated, ClassVar, Literal, Self

from pydantic import Field, model_validator

from ..config.fields import Density, Length, Plausible, SafetyFactor, Stress
from ..config.limits import Limit, Source
from ..config.model import Component, Model
from ..errors import FieldError, NotAssessed
from ..language.messages import tr
from ..units.numbers import TOLERANCE
from ..units.table import LENGTH, STRESS
from ..units.trace import Term, term
from ..units.words import Value, as_text, phrase

Strength = Annotated[Stress, Plausible(30e6, 2500e6)]
StressMode = Literal["normal", "shear", "bearing"]

_DEFAULT_FACTOR = Limit(term("n", 1.5), Source(tr("a safety factor of 1.5 on yield"), "own"))
_CRUSHING_SHARE = 0.6
_SYMBOLS = {"normal": "[σ]", "shear": "[τ]", "bearing": "[p]"}


class Allowable(Model):
    normal: Strength | None = Field(
        default=None, description="In tension, compression and bending. Else yield / factor."
    )
    shear: Strength | None = Field(default=None, description="In shear. Else the normal one / √3.")
    bearing: Strength | None = Field(
        default=None, description="Against crushing. Else 0.6 × yield, at most the normal one."
    )


class Steel(Component):
    """A structural or machine steel."""

    kind: ClassVar[str] = "steel"

    yield_strength: Strength = Field(description="The least yield strength, of thin material.")
    tensile_strength: Strength | None = Field(default=None, description="The least ultimate strength.")
    modulus: Annotated[Stress, Plausible(60e9, 230e9)] = Field(default=210e9, description="Young's modulus.")
    density: Density = Field(default=7850.0, description="Its density.")
    yield_by_thickness: tuple[tuple[Length, Strength], ...] = Field(
        default=(), description="Pairs of [thickness up to, yield strength], thinnest first."
    )
    safety_factor: SafetyFactor | None = Field(
        default=None, description="On yield, for allowable stresses that are not given."
    )
    allowable: Allowable = Field(default=Allowable(), description="Allowable stresses, where a source gives them.")

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        strength = Value(self.yield_strength, STRESS)
        if self.tensile_strength is not None and self.tensile_strength < self.yield_strength:
            raise FieldError("tensile_strength", tr("must be at least the yield, {stress}", stress=as_text(strength)))
        for mode in ("normal", "shear"):
            if (getattr(self.allowable, mode) or 0) > self.yield_strength:
                raise FieldError(
                    f"allowable.{mode}", tr("must be at most the yield, {stress}", stress=as_text(strength))
                )
        if any(thin[0] >= thick[0] for thin, thick in pairwise(self.yield_by_thickness)):
            raise FieldError("yield_by_thickness", tr("list the thicknesses in rising order, each once"))
        return self

    def __hash__(self) -> int:
        """So that a steel can be the key of a cache, which its table of extensions would prevent."""
        return hash((self.name, self.yield_strength))

    def yield_at(self, thickness: float) -> Term:
        """The yield strength of a plate or bar this thick. Beyond the steel's table, raises NotAssessed."""
        for up_to, strength in self.yield_by_thickness or ((math.inf, self.yield_strength),):
            if thickness <= up_to * (1 + TOLERANCE):
                return term("σ_y", min(strength, self.yield_strength), STRESS, _notes(self.name)["yield"])
        steel, size = _called(self.name), Value(thickness, LENGTH)
        raise NotAssessed(phrase("yield_by_thickness of {steel} ends below {thickness}", steel=steel, thickness=size))

    def allowable_stress(self, mode: StressMode, thickness: float, factor: Limit | None = None) -> Limit:
        """The stress that the data gives, or else one derived from yield by the steel's safety factor.

        A given stress belongs to thin material, and falls with the yield strength. `factor` is one on yield that a rule
        sets: it stands in for the steel's where that has none, and caps the normal and the shear stress.
        """
        own = self._own_stress(mode, thickness, factor or _DEFAULT_FACTOR)
        if factor is None or mode == "bearing":
            return own
        by_rule = term("[σ]", self.yield_at(thickness) / factor.term, STRESS)
        by_rule = by_rule if mode == "normal" else _in_shear(by_rule)
        return Limit(by_rule, factor.source) if by_rule <= own.term else own

    def defaults(self, mode: StressMode | None) -> tuple[str, ...]:
        """The keys that were left out, and for which a default decides an allowable stress, or else the stiffness."""
        if mode is None:
            return () if "modulus" in self.model_fields_set else ("modulus",)
        given = self.allowable
        if getattr(given, mode) is not None:
            return ()
        keys = ["allowable"]
        if given.normal or given.shear or given.bearing:
            keys = [f"allowable.{key}" for key in dict.fromkeys((mode, "normal")) if getattr(given, key) is None]
        return (*keys, "safety_factor") if given.normal is None and self.safety_factor is None else tuple(keys)

    def _own_stress(self, mode: StressMode, thickness: float, factor: Limit) -> Limit:
        strength, symbol = self.yield_at(thickness), _SYMBOLS[mode]
        if (given := getattr(self.allowable, mode)) is not None:
            source = Source(_notes(self.name)[mode], "input")
            return Limit(term(symbol, given * float(strength) / self.yield_strength, STRESS), source)
        if mode == "normal":
            if self.safety_factor is not None:
                factor = Limit(term("n", self.safety_factor), Source(_notes(self.name)["factor"], "input"))
            return Limit(term(symbol, strength / factor.term, STRESS), factor.source)
        normal = self._own_stress("normal", thickness, factor)
        if mode == "shear":
            return Limit(_in_shear(normal.term), normal.source)
        source = Source(tr("0.6 of yield against crushing, at most the allowable normal stress"), "own")
        return Limit(term(symbol, min(_CRUSHING_SHARE * strength, normal.term), STRESS), source)


def _called(name: str) -> str:
    return tr("steel {name}", name=name) if name else tr("the steel")


@lru_cache(maxsize=64)
def _notes(name: str) -> dict[str, str]:
    """What the report calls each value of the steel with this name."""
    steel = _called(name)
    return {
        "yield": tr("yield strength of {steel}", steel=steel),
        "factor": tr("safety factor of {steel}", steel=steel),
        "normal": tr("allowable normal stress of {steel}", steel=steel),
        "shear": tr("allowable shear stress of {steel}", steel=steel),
        "bearing": tr("allowable bearing stress of {steel}", steel=steel),
    }


def _in_shear(normal: Term) -> Term:
    """By von Mises."""
    return term("[τ]", normal / math.sqrt(3), STRESS)
