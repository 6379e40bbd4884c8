"""All that the engine needs of the host."""

from collections.abc import Mapping, Sequence
from typing import Protocol

from ..errors import InputError
from .analysis import Analysis


class Owner(Protocol):
    """A plugin, as the one to name when something of its own breaks."""

    name: str
    hooks: tuple[str, ...]
    error: str
    disabled: bool

    @property
    def label(self) -> str: ...


class Registry(Protocol):
    """The analyses and their owners. `input_owners` has the owner of each type of input that a plugin added."""

    debug: bool
    disabled: frozenset[str]

    @property
    def analyses(self) -> Mapping[str, Analysis]: ...

    @property
    def owners(self) -> Mapping[str, Owner]: ...

    @property
    def input_owners(self) -> Mapping[object, Owner]: ...

    @property
    def plugins(self) -> Sequence[Owner]: ...

    def shipper_at_fault(self, error: InputError) -> Owner | None: ...
