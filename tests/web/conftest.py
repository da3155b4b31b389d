import pytest

from kb.web.serving import make_datasette
from tests.web.visiting import fill


@pytest.fixture(autouse=True)
def plain_tracebacks(monkeypatch):
    """Datasette takes seconds to print a rich traceback for each refusal."""
    monkeypatch.setattr("datasette.handle_exception.rich", None)


@pytest.fixture(scope="session")
def filled(tmp_path_factory):
    """A database that no test changes."""
    return fill(tmp_path_factory.mktemp("web") / "tariffs.db")


@pytest.fixture(scope="session")
def site(filled):
    return make_datasette(filled)


@pytest.fixture
def db(tmp_path):
    return tmp_path / "tariffs.db"
