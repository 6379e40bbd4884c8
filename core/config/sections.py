"""The top-level keys that say what a configuration is and how it is judged."""

from datetime import date as Date
from typing import Annotated, Any

from pydantic import AfterValidator, Field, StrictStr

from ..errors import excerpt
from ..language.catalogs import ENGLISH, known_languages
from ..language.messages import tr
from .model import Model, Section
from .rule_set import RuleSet


def _is_a_reason(text: str) -> str:
    if not text.strip():
        raise ValueError(
            tr('gives no reason; write who settled it and how, such as "Approved by the maker, letter 114"')
        )
    return text


Reason = Annotated[StrictStr, AfterValidator(_is_a_reason)]


def known_language(code: str) -> str:
    """The code of a language that has catalogs. Raises ValueError for any other."""
    if code != ENGLISH and code not in known_languages():
        known = ", ".join(known_languages())
        raise ValueError(
            tr("{given} is not a language that upfit has. Known: {known}", given=excerpt(code), known=known)
        )
    return code


class ReportInfo(Model):
    """What the report's title block says."""

    project: str = Field(default="", description="The project's name or number.")
    customer: str = Field(default="", description="For whom it is.")
    job: str = Field(default="", description="The job's number.")
    revision: str = Field(default="", description="The revision of these papers.")
    vin: str = Field(default="", description="The vehicle identification number.")
    crane_serial: str = Field(default="", description="The serial number of the crane, or other equipment.")
    author: str = Field(default="", description="Who made it.")
    date: Date | str = Field(default="", description="Printed as given. Without it the report has no date.")
    language: Annotated[str, AfterValidator(known_language)] = Field(
        default=ENGLISH, description="The language of the papers and the workbench, such as en, ru or uk."
    )
    logo: str = Field(default="", description="A picture file, relative to the configuration.")


NAME = Section("name", str, tr("What the report is called."))
RULES = Section("rules", tuple[RuleSet, ...], tr("Rule sets that apply beside `default`."))
REQUIRES = Section("requires", tuple[str, ...], tr("Analyses without which the verdict is incomplete."))
WAIVED = Section("waived", dict[str, Reason], tr("Open points that were settled elsewhere: by id, the reason."))
REPORT = Section("report", ReportInfo, tr("The report's title block."))

DOCUMENT_SECTIONS: tuple[Section[Any], ...] = (
    NAME,
    Section("description", str, tr("A line about the design.")),
    Section("source", str, tr("Where the data comes from.")),
    Section("assumed", tuple[str, ...], tr("The paths of the values that are estimates.")),
    *(RULES, REQUIRES, WAIVED, REPORT),
)
