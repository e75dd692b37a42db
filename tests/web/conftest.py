import pytest

from tests.web.workbench import Bench, Told


@pytest.fixture(scope="session")
def told(tmp_path_factory):
    return Told(tmp_path_factory.mktemp("told"))


@pytest.fixture
def bench(told, tmp_path, monkeypatch):
    # A test sends its audio all at once, and may then be slow.
    monkeypatch.setattr("radiocheck.web.microphone._QUIET_AFTER_SECONDS", 600)
    bench = Bench(told, tmp_path)
    yield bench
    bench.close()
