import gc
import signal

import pytest
from hypothesis import Phase, settings

from upfit.core import Host

# Shrinking a whole configuration takes minutes, so only `--hypothesis-profile thorough` does it.
_PHASES = [Phase.explicit, Phase.generate]
settings.register_profile("quick", max_examples=30, deadline=None, derandomize=True, database=None, phases=_PHASES)
settings.register_profile("thorough", max_examples=2000, deadline=None, database=None)
settings.load_profile("quick")

# A job in the background inherits a deaf ear for Ctrl+C, which some tests press.
signal.signal(signal.SIGINT, signal.default_int_handler)


def pytest_collection_finish():
    """Spare the collector its rounds through all that has been imported, as the command does."""
    gc.freeze()
    gc.set_threshold(50_000)


@pytest.fixture(scope="session", autouse=True)
def shipped_catalog(tmp_path_factory):
    """No test touches the user's catalog. This one is shared, so a test that writes takes `own_catalog`."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("UPFIT_CATALOG", str(path := tmp_path_factory.mktemp("shipped") / "catalog.db"))
        Host(path).library.entries("steel")  # made now, so that no test sees it announced
        yield path


@pytest.fixture
def own_catalog(tmp_path, monkeypatch):
    """A catalog that does not exist yet, in an empty working folder."""
    monkeypatch.setenv("UPFIT_CATALOG", str(path := tmp_path / "catalog.db"))
    monkeypatch.chdir(tmp_path)
    return path


@pytest.fixture(scope="session")
def host(shipped_catalog):
    return Host(shipped_catalog, debug=True)
