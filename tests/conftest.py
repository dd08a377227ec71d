import pytest

from tests.support.people import member
from webplanner.accounts.models import Role, Team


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
