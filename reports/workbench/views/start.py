"""The first screen: kinds of job, examples, and the designs in the folder."""

from contextlib import suppress
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from upfit.core import Host, InputError, marked, read_document

from ..design.storage import SUFFIX
from .layout import LAYOUT

START = "start-"
"""An example whose name begins so is offered as a kind of job."""

_MOST_FILES = 60


class Offer(NamedTuple):
    id: str
    title: str
    description: str


class StartView(NamedTuple):
    jobs: list[Offer]
    examples: list[Offer]
    files: list[str]


def start_view(host: Host, folder: Path) -> StartView:
    offers = []
    for name, file in host.examples.items():
        with suppress(InputError):
            document = read_document(file)
            texts = document.get("name", name), document.get("description", "")
            offers.append(Offer(name, *(marked(str(text), __name__) for text in texts)))
    order = {START + job: place for place, job in enumerate(LAYOUT["jobs"])}
    jobs = sorted((offer for offer in offers if offer.id.startswith(START)), key=lambda o: order.get(o.id, len(order)))
    names = (file.name for file in folder.glob(f"*{SUFFIX}") if file.is_file() and not file.is_symlink())
    files = sorted(islice((name for name in names if name.isprintable()), _MOST_FILES), key=str.casefold)
    return StartView(jobs, [offer for offer in offers if offer not in jobs], files)
