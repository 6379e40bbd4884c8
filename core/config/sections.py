"""The top-level keys that say what a configuration is and how it is judged."""

from datetime import date as Date
from typing import Any

from pydantic import Field

from .model import Model, Section
from .rule_set import RuleSet


class ReportInfo(Model):
    """What the report's title block says."""

    project: str = Field(default="", description="The project's name or number.")
    customer: str = Field(default="", description="For whom it is.")
    author: str = Field(default="", description="Who made it.")
    date: Date | str = Field(default="", description="Printed as given. Without it the report has no date.")
    logo: str = Field(default="", description="A picture file, relative to the configuration.")


NAME = Section("name", str, "What the report is called.")
RULES = Section("rules", tuple[RuleSet, ...], "Rule sets that apply beside `default`.")
REQUIRES = Section("requires", tuple[str, ...], "Analyses without which the verdict is incomplete.")
REPORT = Section("report", ReportInfo, "The report's title block.")

DOCUMENT_SECTIONS: tuple[Section[Any], ...] = (
    NAME,
    Section("description", str, "A line about the design."),
    Section("source", str, "Where the data comes from."),
    Section("assumed", tuple[str, ...], "The paths of the values that are estimates."),
    *(RULES, REQUIRES, REPORT),
)
