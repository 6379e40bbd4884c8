"""What one tab is looking at. It sends this with every request, so the server keeps nothing for a tab."""

from pydantic import BaseModel, ConfigDict, Field

from upfit.core import UnitSystem


class TabState(BaseModel):
    model_config = ConfigDict(allow_inf_nan=False)

    units: UnitSystem = "metric"
    units_chosen: bool = False
    """Until they are, results are shown in the system in which the design gives its wheelbase."""
    language: str = "en"
    language_chosen: bool = False
    """Until it is, the page is in the design's language, or else in the browser's."""
    browser_language: str = ""
    home: bool = False
    page: str = ""
    folds: dict[str, bool] = {}
    """By path, the groups that were opened or shut."""
    more: dict[str, bool] = {}
    """By path, the groups whose rarer fields are shown."""
    revealed: str = ""
    datums: dict[str, str] = {}
    """By path, the datum that was chosen for a position that has no distance yet."""

    stage: str = ""
    pose: int = Field(default=-1, ge=-1)
    selected: str = ""
    dragging: bool = False
    bounds: dict[str, tuple[float, float, float, float]] = {}
    """By figure, what it spans while something is dragged."""
    width: int = Field(default=700, ge=0, le=8000)
    height: int = Field(default=560, ge=0, le=8000)

    check: str = ""
    figure: str = ""
    enlarged: bool = False
