"""A result as a table of checks."""

from ..language.catalogs import ENGLISH, speaking
from ..units.words import say
from .result import Result


@speaking(ENGLISH)
def check_rows(result: Result) -> list[list[object]]:
    """A header and one row for each check, with numbers in SI."""
    head = "id analysis title status required utilisation demand relation limit unit case finding source source_status"
    rows: list[list[object]] = [[*head.split(), "assumed"]]
    for check in result.checks:
        demand, limit, source = check.demand, check.limit, check.source
        rows.append(
            [
                *(check.id, check.analysis, check.title, check.status, "no" if check.advisory else "yes"),
                *(check.utilisation, demand and demand.value, check.relation, limit and limit.value),
                *(demand and demand.dimension.si, say(check.case), say(check.finding)),
                *(source and source.text, source and source.status, " ".join(check.assumed)),
            ]
        )
    return rows
