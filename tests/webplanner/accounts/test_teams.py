"""Invitations, roles, switching teams, units and API tokens."""

from datetime import timedelta

import pytest
from django.test import Client
from django.utils import timezone

from tests.support.people import PASSWORD, bearer
from tests.support.runs import queued_run
from webplanner.accounts.models import ApiToken, Invitation, User


def as_user(user):
    client = Client()
    client.force_login(user)
    return client


def invitation(owners_client, role="planner"):
    owners_client.post("/accounts/team/invitations/new/", {"role": role})
    return owners_client.get("/accounts/team/").context["invitations"][0][1]


def join(link, name):
    return Client().post(link, {"username": name, "password": PASSWORD})


@pytest.mark.parametrize("role", ["planner", "viewer"])
def test_an_invitation_lets_one_person_in(signed_in, team, role):
    link = invitation(signed_in, role)
    assert "has that name" in join(link, "Owner").text
    assert signed_in.post(link).context["already_in"]
    assert (join(link, "new").status_code, join(link, "late").status_code) == (302, 404)
    assert list(team.memberships.values_list("user__username", "role")) == [
        ("owner", "owner"),
        ("new", role),
    ]


def test_nobody_is_invited_as_an_owner(signed_in):
    signed_in.post("/accounts/team/invitations/new/", {"role": "owner"})
    assert not Invitation.objects.exists()


def test_an_old_or_withdrawn_invitation_is_dead(signed_in):
    withdrawn = invitation(signed_in)
    signed_in.post(f"/accounts/team/invitations/{Invitation.objects.get().id}/withdraw/")
    old = invitation(signed_in)
    Invitation.objects.update(created_at=timezone.now() - timedelta(days=8))
    assert [join(link, "new").status_code for link in (withdrawn, old)] == [404, 404]


def test_only_owners_see_invitations(signed_in, teammate):
    link = invitation(signed_in)
    assert link in signed_in.get("/accounts/team/").text
    assert link not in as_user(teammate).get("/accounts/team/").text


def test_someone_in_two_teams_works_in_one_at_a_time(signed_in, team, outsider):
    own_team, address = outsider.memberships.get().team, queued_run(team).get_absolute_url()
    client = as_user(outsider)
    client.post(invitation(signed_in, "viewer"))
    assert client.get(address).status_code == 200
    assert client.post(f"{address}cancel/").status_code == 403
    client.post(f"/accounts/teams/{own_team.id}/switch/")
    assert client.post(f"{address}cancel/").status_code == 404


def test_a_removed_member_loses_pages_and_tokens_at_once(signed_in, teammate):
    client, headers = as_user(teammate), bearer(teammate)
    signed_in.post(f"/accounts/team/members/{teammate.memberships.get().id}/remove/")
    assert client.get("/plans/").url == "/accounts/teams/new/"
    assert Client().get("/api/v1/plans", headers=headers).status_code == 401
    client.post("/accounts/teams/new/", {"name": "Mine"})
    assert client.get("/plans/").context["team"].name == "Mine"


def test_a_team_always_keeps_an_owner(signed_in, team, owner, teammate):
    mine, theirs = (f"/accounts/team/members/{m.id}" for m in team.memberships.all())
    signed_in.post(f"{mine}/remove/")
    signed_in.post(f"{mine}/role/", {"role": "viewer"})
    assert owner.memberships.get().role == "owner"
    signed_in.post(f"{theirs}/role/", {"role": "owner"})
    signed_in.post(f"{mine}/remove/")
    assert team.memberships.get().user == teammate


def test_a_viewer_chooses_their_own_units(viewer):
    as_user(viewer).post("/accounts/profile/units/", {"units": "imperial"})
    assert as_user(viewer).get("/plans/").context["units"].length.symbol == "in"


def test_a_token_is_shown_once_stored_hashed_and_revocable(signed_in):
    secret = signed_in.post("/accounts/tokens/new/", {"name": "ERP"}).context["secret"]
    headers = {"Authorization": f"Bearer {secret}"}
    assert Client().get("/api/v1/plans", headers=headers).status_code == 200
    assert secret not in signed_in.get("/accounts/profile/").text
    assert secret not in str(ApiToken.objects.values().get())
    signed_in.post(f"/accounts/tokens/{ApiToken.objects.get().id}/revoke/")
    assert Client().get("/api/v1/plans", headers=headers).status_code == 401


def test_the_api_takes_neither_a_cookie_nor_a_disabled_users_token(signed_in, owner):
    assert signed_in.get("/api/v1/plans").status_code == 401
    headers = bearer(owner)
    User.objects.update(is_active=False)
    assert Client().get("/api/v1/plans", headers=headers).status_code == 401
