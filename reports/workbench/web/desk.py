"""Answering the page: do what it asks, then show the design as it now stands."""

from collections.abc import Callable
from dataclasses import asdict
from typing import Any

from upfit.core import Fault, InputError, excerpt, known_languages, printable, speaking, tr, value_at
from upfit.core.internal import ENGLISH, guarded

from ..design.searches import Searches
from ..design.session import Session
from ..views.forms import fault_text
from ..views.page import PageView, script_texts
from ..views.state import TabState
from . import catalog_actions, edit_actions, file_actions
from .messages import PageRequest, Reply
from .papers import Download, paper

Action = Callable[[Session, PageRequest], Reply | None]

_ACTIONS: dict[str, Action] = {**edit_actions.ACTIONS, **file_actions.ACTIONS, **catalog_actions.ACTIONS}

_LASTING = {"units", "units_chosen", "language", "language_chosen", "browser_language", "width", "height"}
"""What a tab keeps when another design is opened."""


def _broke(error: str) -> str:
    return tr("That did not work, because upfit or a plugin broke: {error}", error=error)


def in_words(error: InputError) -> str:
    def told(fault: Fault) -> str:
        where = ": ".join(filter(None, (fault.file, fault.path)))
        return printable(f"{where}: {fault.message}" if where else fault_text("It", fault.message))

    return " ".join(map(told, error.faults))


class Desk:
    def __init__(self, session: Session) -> None:
        self.session, self.searches = session, Searches(session.host)
        self._page, self._catalog = PageView(session, self.searches), session.catalog_revision
        self._languages = known_languages()

    def revision(self) -> int:
        """A tab asks for this to learn of changes from another tab, or from another program."""
        self.session.watch_disk()
        return self.session.revision

    def language(self, tab: TabState) -> str:
        """The first that upfit has of the one chosen, the design's and the browser's."""
        own = value_at(self.session.data, ("report", "language"))
        wishes = tab.language if tab.language_chosen else None, own, tab.browser_language.partition("-")[0]
        return next((code for code in wishes if code in self._languages), ENGLISH)

    def download(self, asked: PageRequest) -> Download | str:
        """A document in the tab's language and units, or why there is none."""
        with speaking(self.language(asked.tab)):
            try:
                if asked.revision != self.revision():
                    raise InputError(tr("The design has just changed. Look at it, and ask for the document again."))
                return paper(self.session, asked.name, asked.value, asked.tab.units)
            except InputError as refusal:
                return in_words(refusal)

    def answer(self, asked: PageRequest) -> dict[str, Any]:
        reply, error, html, debug = Reply(), "", "", self.session.host.debug
        with speaking(self.language(asked.tab)):
            try:
                with guarded(debug, (InputError,)) as acted:
                    reply = self._act(asked) or reply
                error = acted.error and str(_broke(acted.error))
            except InputError as refusal:
                error = in_words(refusal)
            reply.notice = str(reply.notice)
        if self._catalog != self.session.catalog_revision:
            self._catalog = self.session.catalog_revision
            self.searches.forget()
        tab = asked.tab
        if reply.fresh:
            tab = TabState(**tab.model_dump(include=_LASTING))
        tab.language = self.language(tab)
        with speaking(tab.language):
            with guarded(debug) as shown:
                tab.units = tab.units if tab.units_chosen else self.session.units
                html = self._page.html(tab)
            if shown.error:
                html = self._page.as_text(tab, _broke(shown.error))
            page = {"html": html, "texts": script_texts(), "units": tab.units, "language": tab.language}
        return asdict(reply) | page | {"error": error, "revision": self.session.revision, "waiting": self._page.waiting}

    def _act(self, asked: PageRequest) -> Reply | None:
        if not asked.tab.dragging:
            self.session.watch_disk()
        if asked.action == "advise":
            self.searches.seek_advice(self.session.tables().data, self.session.file.path, asked.tab.units)
        elif asked.action == "look_again":
            self.session.watch_catalog()
        elif asked.action in _ACTIONS:
            return _ACTIONS[asked.action](self.session, asked)
        elif asked.action != "show":
            raise InputError(f"The workbench cannot do {excerpt(asked.action)}.")
        return None
