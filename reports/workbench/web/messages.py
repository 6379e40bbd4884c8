"""What the page asks, and what an action answers."""

from dataclasses import dataclass

from pydantic import BaseModel, ConfigDict, Field

from upfit.core import split_path

from ..design.edits import Keys
from ..views.state import TabState


class PageRequest(BaseModel):
    """An `action` with its arguments. `revision` is that of the design as the tab last saw it."""

    model_config = ConfigDict(allow_inf_nan=False)

    action: str = "show"
    tab: TabState = TabState()
    revision: int = 0
    path: str = ""
    name: str = ""
    value: str = ""
    rows: list[list[str]] = []
    fields: dict[str, str] = {}
    gesture: str = ""
    metres: float = Field(default=0.0, ge=-1e4, le=1e4)
    steps: int = Field(default=0, ge=-1_000_000, le=1_000_000)

    @property
    def keys(self) -> Keys:
        return split_path(self.path)


@dataclass
class Reply:
    """What the tab should do beside showing the design: tell a `notice`, open a `dialog`, or go to a field.

    `fresh` says that another design was opened, so what the tab was looking at no longer counts.
    """

    notice: str = ""
    dialog: str = ""
    reveal: str = ""
    fresh: bool = False
