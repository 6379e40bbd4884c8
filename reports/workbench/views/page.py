"""The whole page for one tab."""

import re
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

import jinja2
from markupsafe import Markup, escape

from upfit.core import (
    Advice,
    Check,
    Fault,
    Result,
    Schema,
    Solution,
    Table,
    join_path,
    known_languages,
    plural,
    printable,
    split_path,
    tr,
)
from upfit.core.internal import ENGLISH, Language, deciding, selects

from ...document.blocks import END, SUBSCRIPT
from ...document.exhibits import Exhibits
from ...document.wording import BADGES, VERDICTS, Wording, sentence
from ..design.searches import Searches
from ..design.session import Session
from .findings import check_detail, check_row, figures_for, links
from .forms import FormBuilder, fault_keys, fault_text
from .layout import LAYOUT, label, page_keys, page_of, trail
from .stage import TEXT, Stage, StageView, stage_tabs
from .start import start_view
from .state import TabState

_FIGURE_WIDTH, _FIGURE_HEIGHT = 500, 200
_LIMITS = "operating limits"
"""The fold that shows them. Only a detailed run gives them, so it starts shut."""


class PageLink(NamedTuple):
    """A page of the form. It is `relevant` if the chosen check rests on something in it."""

    id: str
    label: str
    help: str = ""
    faulty: bool = False
    relevant: bool = False


@cache
def _templates() -> jinja2.Environment:
    loader = jinja2.FileSystemLoader(Path(__file__).parents[1] / "templates")
    environment = jinja2.Environment(
        loader=loader, autoescape=True, undefined=jinja2.StrictUndefined, trim_blocks=True, lstrip_blocks=True,
        auto_reload=False,
    )  # fmt: skip
    environment.filters["formula"] = lambda text: Markup(
        str(escape(text)).replace(SUBSCRIPT, "<sub>").replace(END, "</sub>")
    )
    environment.globals.update(zip=zip, languages=_languages, not_assessed=BADGES["not-assessed"])
    # Called from here, these find this package's catalog. They give plain text, which templates may join.
    one, several = tr, plural
    environment.globals["tr"] = lambda text, **values: str(one(text, **values))
    environment.globals["plural"] = lambda *forms, **values: str(several(*forms, **values))
    return environment


@cache
def _languages() -> list[tuple[str, str]]:
    return [(code, "English" if code == ENGLISH else Language(code).name.capitalize()) for code in known_languages()]


def script_texts() -> dict[str, str]:
    """What the page's scripts say themselves. They fill in {name}."""
    texts = {
        "making": tr("Making the document…"),
        "downloaded": tr("Downloaded {name}.", name="{name}"),
        "stopped": tr(
            "The workbench has stopped, so this page is out of date. Run upfit edit again, as you did before. "
            "The work that it had received is kept."
        ),
        "unchecked": tr("NOT CHECKED"),
        "large": tr("{name} is larger than 5 MB. Import it with the command: upfit catalog add FILE", name="{name}"),
        "unreadable": tr("{name} cannot be read.", name="{name}"),
        "drop": tr("Drop a spreadsheet to preview it for the catalog"),
    }
    return {key: str(text) for key, text in texts.items()}


def fragment(name: str, /, **values: Any) -> str:
    return _templates().get_template(f"{name}.html.j2").render(values)


def page_label(schema: Schema, page: str) -> str:
    return tr("Project") if page == "report" else label(schema, (page,))


class PageView:
    """`waiting` says that the page that was last made lacks the answer of a search."""

    def __init__(self, session: Session, searches: Searches) -> None:
        self.session, self.searches, self.schema = session, searches, session.host.schema
        self._stage = Stage(session, searches)
        self.waiting = False

    def html(self, tab: TabState) -> str:
        session, host = self.session, self.session.host
        notices = [
            *host.notices,
            *(tr("{name} is broken: {error}", name=p.label, error=p.error) for p in host.plugins if p.error),
        ]
        shared = {"session": session, "tab": tab, "notices": [printable(str(notice)) for notice in notices]}
        self.waiting = False
        if session.text is None or tab.home:
            return fragment("start", start=start_view(host, session.folder), **shared)
        session.evaluate()
        say, result, faults = Wording(tab.units), self._result(tab), session.faults
        check = self._chosen(result, tab)
        tabs = stage_tabs(session.evaluation.figures, tab.height)
        shown = next((one for one in tabs if one.id == tab.stage), tabs[0] if tabs else None)
        as_text = tab.stage == TEXT or session.data is None
        stage = self._stage.view(result, shown.figures, tab, say) if result and shown and not as_text else StageView()
        findings = self._findings(result, tab, say) if result else {}
        self.waiting = stage.searching or findings.get("advising", False)
        return fragment(
            "design",
            **shared,
            **self._form(tab, result, check),
            faults=[self._fault(fault) for fault in faults],
            fault_line=_line_of(session.syntax),
            findings=findings,
            stage=stage,
            stage_tabs=tabs,
            stage_tab=TEXT if as_text else shown.id if shown else "",
            detail=self._detail(result, check, tab, say) if result and check else None,
        )

    def as_text(self, tab: TabState, problem: str) -> str:
        """The page with no form and no verdict, so that a design on which something breaks can still be mended."""
        empty: dict[str, Any] = {key: [] for key in ("notices", "pages", "absent", "parts", "stage_tabs", "findings")}
        faults = [("", "", printable(str(problem)))]
        return fragment(
            "design", session=self.session, tab=tab, faults=faults, fault_line=0, stage_tab=TEXT, detail=None, **empty
        )

    def _result(self, tab: TabState) -> Result | None:
        """The result with just the figures that this tab shows."""
        evaluation, working = self.session.evaluation, bool(tab.check or tab.folds.get(_LIMITS))
        if (result := evaluation.result(self._figure_ids(tab, evaluation.last), working)) and not tab.dragging:
            evaluation.list_figures(result)
            result = evaluation.result(self._figure_ids(tab, result), working)
        return result

    def _figure_ids(self, tab: TabState, result: Result | None) -> list[str]:
        tabs = stage_tabs(self.session.evaluation.figures, tab.height)
        shown = [one for one in tabs if one.id == tab.stage] or tabs[: tab.stage != TEXT]
        figure = self._figure_id(self._chosen(result, tab), tab)
        return [*(id for one in shown for id in one.figures), *([figure] if figure and not tab.dragging else [])]

    def _chosen(self, result: Result | None, tab: TabState) -> Check | None:
        return next((check for check in result.checks if check.id == tab.check), None) if result else None

    def _figure_id(self, check: Check | None, tab: TabState) -> str:
        ids = [figure.id for figure in figures_for(check, self.session.evaluation.figures)] if check else []
        return tab.figure if tab.figure in ids else next(iter(ids), "")

    def _form(self, tab: TabState, result: Result | None, check: Check | None) -> dict[str, Any]:
        session, patterns = self.session, check.inputs if check else ()
        if session.data is None:
            return {"pages": [], "absent": [], "page": "", "parts": []}
        every = dict.fromkeys(map(page_of, (*LAYOUT["order"], *self.schema.sections, *session.data)))
        known = [page for page in every if page in self.schema.sections or page in session.data]
        known.sort(key=lambda page: page in LAYOUT["pages"])
        present = [page for page in known if page in LAYOUT["pages"] or page in session.data]
        first = present[0] if present[0] not in LAYOUT["pages"] else "chassis"
        asked = page_of(tab.page or next((keys[0] for f in session.faults if (keys := fault_keys(f.path))), first))
        current = asked if asked in known else first
        faulty = {page_of(keys[0]) for fault in session.faults if (keys := fault_keys(fault.path))}
        inputs = result.config.inputs if result and patterns else ()
        relevant = {page_of(split_path(given.path)[0]) for given in inputs if selects(patterns, given.path)}
        pages = [
            PageLink(page, page_label(self.schema, page), self._help(page), page in faulty, page in relevant)
            for page in known
        ]
        warnings = result.config.warnings if result and not session.faults else ()
        builder = FormBuilder(session.shown_tables, tab, session.faults, warnings, patterns)
        return {
            "pages": [page for page in pages if page.id in present or page.id == current],
            "absent": [page for page in pages if page.id not in present and page.id != current],
            "page": current,
            "parts": builder.page(current),
        }

    def _help(self, page: str) -> str:
        section = self.schema.sections.get(page_keys(page)[0])
        return section.description if section else ""

    def _fault(self, fault: Fault) -> tuple[str, str, str]:
        """Its path if it has a field, that field's name, and what is wrong."""
        if not (keys := fault_keys(fault.path)) or fault.file:
            where = ": ".join(filter(None, (fault.file, fault.path)))
            return "", printable(where), printable(fault_text("It" if where else "The file", fault.message))
        return join_path(*keys), trail(self.schema, keys), printable(fault_text("It", fault.message))

    def _findings(self, result: Result, tab: TabState, say: Wording) -> dict[str, Any]:
        rows = [check_row(check, say) for check in result.ranked]
        job = self.searches.advice(self.session.data)
        advised = job.answer if job and not isinstance(job.answer, Solution) else None
        return {
            "headline": str(result.headline),
            "draft": result.draft,
            "badge": VERDICTS[result.verdict],
            "gaps": [sentence(say(gap)) for gap in result.gaps] if result.verdict == "incomplete" else [],
            "failed": sum(check.status == "fail" for check in result.checks),
            "pressing": [row for row in rows if row.badge.attention != "fine"],
            "passing": [row for row in rows if row.badge.attention == "fine"],
            "open_points": [
                (point, sentence(say(point.text)), links(self.schema, point.missing)) for point in result.open_points
            ],
            "warnings": [self._fault(Fault(fault.message, fault.path)) for fault in result.config.warnings],
            "assumed": links(self.schema, dict.fromkeys((*deciding(result), *result.assumed))),
            "limits_fold": _LIMITS if result.verdict == "pass" else "",
            "limits": [(say(limit.title), say(limit.text)) for limit in result.operating_limits]
            if tab.folds.get(_LIMITS)
            else None,
            "advising": bool(job and advised is None),
            "advice": _advice(advised, say) if advised else None,
        }

    def _detail(self, result: Result, check: Check, tab: TabState, say: Wording) -> dict[str, Any]:
        id = self._figure_id(check, tab)
        figure = None if tab.dragging else next((figure for figure in result.figures if figure.id == id), None)
        size = () if isinstance(figure, Table) else (_FIGURE_WIDTH, _FIGURE_HEIGHT * (2 if tab.enlarged else 1))
        return {
            "check": check_detail(result, check, say),
            "figures": figures_for(check, self.session.evaluation.figures),
            "figure_id": id,
            "figure": figure and Exhibits(say, numbered=False).show(figure, *size),
        }


def _advice(advised: Result | str, say: Wording) -> dict[str, Any]:
    if isinstance(advised, str):
        return {"offers": [], "notes": [sentence(say(advised))]}
    failed = sum(check.status == "fail" for check in advised.checks)
    choices: list[tuple[Advice, ...]] = [(advice,) for advice in advised.advice or ()]
    if advised.advice_pair:
        choices.insert(0, tuple(advised.advice_pair))
    offers = [
        {
            "changes": [(say(one.title), f"{say(one.before)} → {say(one.after)}") for one in together],
            "settings": [one.setting for one in together],
            "cures": tr("Cures every failed check")
            if len(together) > 1 or together[0].cures_all
            else tr("Cures {cured} of the {count} failed checks", cured=len(together[0].cures), count=failed),
        }
        for together in choices
    ]
    notes = [say(note.text) for note in advised.notes]
    return {"offers": offers, "notes": notes or ([] if offers else [tr("No small change was found that cures it.")])}


def _line_of(faults: tuple[Fault, ...]) -> int:
    """The line of a fault in the TOML itself, which tomllib gives only in its message. -1 is the end."""
    for fault in faults:
        found = re.search(r"\(at line ([0-9]+)", fault.message)
        return int(found[1]) if found else -1
    return 0
