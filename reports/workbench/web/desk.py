"""Answering the page: do what it asks, then show the design as it now stands."""

from collections.abc import Callable
from dataclasses import asdict
from typing import Any

from upfit.core import InputError, excerpt, printable
from upfit.core.io.guard import guarded

from ..design.searches import Searches
from ..design.session import Session
from ..views.forms import fault_text
from ..views.page import PageView
from ..views.state import TabState
from . import catalog_actions, edit_actions, file_actions
from .messages import PageRequest, Reply

Action = Callable[[Session, PageRequest], Reply | None]

_ACTIONS: dict[str, Action] = {**edit_actions.ACTIONS, **file_actions.ACTIONS, **catalog_actions.ACTIONS}


def in_words(error: InputError) -> str:
    return " ".join(printable(fault_text("It", str(fault)) if not fault.file else str(fault)) for fault in error.faults)


class Desk:
    def __init__(self, session: Session) -> None:
        self.session, self.searches = session, Searches(session.host)
        self._page, self._catalog = PageView(session, self.searches), session.catalog_revision

    def revision(self) -> int:
        """A tab asks for this to learn of changes from another tab, or from another program."""
        self.session.watch_disk()
        return self.session.revision

    def answer(self, asked: PageRequest) -> dict[str, Any]:
        reply, error, html, debug = Reply(), "", "", self.session.host.debug
        try:
            with guarded(debug, (InputError,)) as acted:
                reply = self._act(asked) or reply
            error = acted.error and f"That did not work, because upfit or a plugin broke: {acted.error}"
        except InputError as refusal:
            error = in_words(refusal)
        if self._catalog != self.session.catalog_revision:
            self._catalog = self.session.catalog_revision
            self.searches.forget()
        tab = asked.tab
        if reply.fresh:
            tab = TabState(units=tab.units, units_chosen=tab.units_chosen, width=tab.width, height=tab.height)
        with guarded(debug) as shown:
            tab.units = tab.units if tab.units_chosen else self.session.units
            html = self._page.html(tab)
        if shown.error:
            html = self._page.as_text(tab, f"cannot be shown, because upfit or a plugin broke: {shown.error}")
        state = {"revision": self.session.revision, "waiting": self._page.waiting, "units": tab.units}
        return asdict(reply) | state | {"html": html, "error": error}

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
