"""The tables of the newest format. `migrations` creates them, and a trigger derives the last three from the first."""

import json

from sqlalchemy.orm import registry
from sqlmodel import Field, SQLModel


class CatalogTable(SQLModel, registry=registry()):
    """With a registry of their own, these names cannot clash with the tables of a program that uses upfit."""


class Revision(CatalogTable, table=True):
    """One state of an entry, never changed once written. `data`, `names` and `refers` are JSON."""

    id: int | None = Field(default=None, primary_key=True)
    kind: str
    key: str = Field(description="The folded name.")
    number: int
    name: str
    data: str | None = Field(description="None where the entry was removed.")
    names: str = Field(description="The folded names that find it.")
    refers: str = Field(description="The kind and folded name of each entry that it names.")
    plugin: str = Field(description="The plugin that shipped it; empty for a user's.")
    action: str
    origin: str = Field(description="The file or the revision that it came from.")
    at: str = Field(description="The time in UTC, as ISO 8601.")

    def targets(self) -> list[tuple[str, str]]:
        return [(kind, name) for kind, name in json.loads(self.refers)]


class Current(CatalogTable, table=True):
    """The revision that holds, for each entry that is not removed."""

    __tablename__ = "entry"

    kind: str = Field(primary_key=True)
    key: str = Field(primary_key=True)
    revision_id: int


class Name(CatalogTable, table=True):
    """A folded name or alias, and the entry that it means."""

    name: str = Field(primary_key=True)
    kind: str = Field(primary_key=True)
    key: str


class Reference(CatalogTable, table=True):
    """An entry, and a name that its data refers to."""

    kind: str = Field(primary_key=True)
    key: str = Field(primary_key=True)
    target_kind: str = Field(primary_key=True)
    target_name: str = Field(primary_key=True)
