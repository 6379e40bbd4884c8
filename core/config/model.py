"""The base classes of all input, and what a plugin registers to add some."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import reduce
from typing import Any, ClassVar, Generic, Self, TypeVar

from pydantic import BaseModel, ConfigDict, Field, model_validator
from pydantic.json_schema import SkipJsonSchema

from ..errors import FieldError, either
from ..language.messages import tr
from .fields import Prose

T = TypeVar("T")
M = TypeVar("M", bound="Model")


class Model(BaseModel):
    """A frozen table of input that refuses unknown keys."""

    model_config = ConfigDict(
        frozen=True, extra="forbid", defer_build=True, allow_inf_nan=False, coerce_numbers_to_str=True
    )

    alternatives: ClassVar[tuple[tuple[str, ...], ...]] = ()
    """Groups of keys that say the same thing. A file gives one group, and overriding one drops the others."""

    model_anchors: ClassVar[Mapping[str, tuple[str, str]]] = {}
    """Keys that are measured from a value elsewhere: by key, that value's path and the hidden field that gets it."""

    model_synonyms: ClassVar[Mapping[str, str]] = {}
    """Other names for its keys, each with the path that it stands for. A minus before the path turns the sign."""

    @model_validator(mode="before")
    @classmethod
    def _by_own_names(cls, given: Any) -> Any:
        """Lets Python code use a key's other name too. Input from files has been respelt before it gets here."""
        if not cls.model_synonyms or not isinstance(given, dict) or cls.model_synonyms.keys().isdisjoint(given):
            return given
        plain = {name: key for name, key in cls.model_synonyms.items() if key in cls.model_fields and key not in given}
        return {plain.get(name, name): value for name, value in given.items()}

    @model_validator(mode="after")
    def _one_alternative(self) -> Self:
        if self.alternatives:
            given = [key for group in self.alternatives for key in group if key in self.model_fields_set]
            if sum(any(key in given for key in group) for group in self.alternatives) > 1:
                choices = reduce(lambda a, b: either((a, b)), map(_together, self.alternatives))
                raise ValueError(tr("gives {keys}; keep either {choices}", keys=_together(given), choices=choices))
        return self

    def model_warnings(self) -> Iterable[FieldError]:
        """What is possible but looks wrong. Asked of a section, a component and a sub-table of one."""
        return ()


def _together(keys: Iterable[str]) -> str:
    return reduce(lambda some, last: tr("{some} and {last}", some=some, last=last), keys)


class Component(Model):
    """Something that a catalog holds. A field of this type takes a name, a `use` table or a whole definition."""

    kind: ClassVar[str]

    name: str = Field(default="", description="What it is called.")
    aliases: tuple[str, ...] = Field(default=(), description="Other names that find it in the catalog.")
    description: str = Field(default="", description="A line about it.")
    source: Prose = Field(default="", description="Where the data comes from.")
    assumed: tuple[str, ...] = Field(default=(), description="The paths of the values that are estimates.")
    extensions: SkipJsonSchema[Mapping[str, Any]] = Field(default_factory=dict, repr=False)

    def extension(self, model: type[M]) -> M | None:
        """The sub-table of that type that a plugin added to this kind, if the data has it."""
        return next((table for table in self.extensions.values() if isinstance(table, model)), None)


@dataclass(frozen=True)
class Extension:
    """A sub-table that a plugin adds to a kind: `Extension("manipulator", "boom", Boom)`."""

    kind: str
    key: str
    model: type[Model]


@dataclass(frozen=True, eq=False)
class Section(Generic[T]):
    """A top-level key of a configuration: `Section("winch", Winch)`, or `Section("ropes", dict[str, Rope])`."""

    key: str
    type: type[T]
    description: str = ""
