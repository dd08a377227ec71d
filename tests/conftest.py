import gc

import pytest

from tests.support.people import member
from webplanner.accounts.models import Role, Team

OBJECTS_BETWEEN_COLLECTIONS = 100_000
"""At Python's 700, looking for garbage takes a sixth of the tests' time."""


def pytest_addoption(parser):
    parser.addoption("--heavy", action="store_true", help="also run the tests marked heavy")


def pytest_configure():
    gc.set_threshold(OBJECTS_BETWEEN_COLLECTIONS)


def pytest_collection_finish():
    gc.freeze()


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(config, items):
    for item in items:
        item.add_marker(pytest.mark.xdist_group(_share_of(item)))
        if {"db", "transactional_db"} & set(item.fixturenames) or item.get_closest_marker(
            "django_db"
        ):
            item.add_marker("database")
        if (heavy := item.get_closest_marker("heavy")) and not config.getoption("heavy"):
            item.add_marker(pytest.mark.skip(f"{heavy.args[0]}: run .ci/run, or pass --heavy"))


def _share_of(item):
    """What one process runs: a file, or a solver's folder, so that no two compile its kernels."""
    file = item.nodeid.split("::")[0]
    match file.split("/"):
        case ["tests", "solvers", folder, _, *_]:
            return "pallets" if folder in ("trucks", "dispatch") else folder
    return file


@pytest.fixture
def team(db):
    return Team.objects.create(name="Dispatch")


@pytest.fixture
def owner(team):
    return member(team, "owner", Role.OWNER)


@pytest.fixture
def teammate(team):
    return member(team, "teammate", Role.PLANNER)


@pytest.fixture
def viewer(team):
    return member(team, "viewer", Role.VIEWER)


@pytest.fixture
def outsider(db):
    """The owner of another team."""
    return member(Team.objects.create(name="Another firm"), "outsider", Role.OWNER)


@pytest.fixture
def signed_in(client, owner):
    client.force_login(owner)
    return client
