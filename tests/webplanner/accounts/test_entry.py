"""The first account, signing in, and passwords."""

from datetime import timedelta

import pytest
from django.test import Client
from django.utils import timezone

from tests.support.people import PASSWORD
from webplanner.accounts import first_account, rate_limit
from webplanner.accounts.models import SignInAttempt, Team, User

pytestmark = pytest.mark.django_db

FIRST = {"username": "first", "password": PASSWORD}
LOCAL = {"HTTP_HOST": "127.0.0.1:8000"}
NEW = {"new_password1": "a fresh start 42", "new_password2": "a fresh start 42"}


def sign_in(name, password=PASSWORD, **request):
    form = {"username": name, "password": password}
    return Client().post("/accounts/sign-in/", form, **request).status_code


def test_the_first_visit_on_this_machine_creates_the_administrator_once(client):
    assert client.get("/", follow=True).redirect_chain[-1][0] == "/accounts/first/"
    client.post("/accounts/first/", FIRST, **LOCAL)
    assert client.get("/accounts/users/").status_code == 200
    Client().post("/accounts/first/", FIRST | {"username": "second"}, **LOCAL)
    assert User.objects.get().memberships.get().role == "owner"


@pytest.mark.parametrize(
    ("request_", "public_url"),
    [
        ({"REMOTE_ADDR": "192.0.2.7"}, ""),
        ({"HTTP_X_FORWARDED_FOR": "127.0.0.1"}, ""),
        ({"HTTP_HOST": "rebound.example"}, ""),
        ({}, "http://plan.example"),
    ],
)
def test_from_anywhere_else_it_takes_the_key(client, settings, request_, public_url):
    settings.PUBLIC_URL = public_url
    for key in ("", "wrong"):
        client.post("/accounts/first/", FIRST | {"key": key}, **LOCAL | request_)
    assert not User.objects.exists()
    client.post("/accounts/first/", FIRST | {"key": first_account.setup_key()}, **LOCAL | request_)
    assert User.objects.get().is_superuser


def test_a_user_made_for_a_token_can_become_the_first_account(client):
    team = Team.found(User.objects.create_user("first"))
    client.post("/accounts/first/", FIRST, **LOCAL)
    assert client.get("/accounts/team/").context["team"] == team


def test_wrong_passwords_lock_a_name_for_a_while(owner, teammate):
    for number in range(rate_limit.TRIES_FOR_A_NAME):
        assert sign_in("owner", "wrong", REMOTE_ADDR=f"192.0.2.{number}") == 200
    assert (sign_in("owner"), sign_in("OWNER"), sign_in("teammate")) == (429, 429, 302)
    SignInAttempt.objects.update(created_at=timezone.now() - timedelta(minutes=11))
    assert sign_in("owner") == 302


@pytest.mark.parametrize("public_url", ["", "http://plan.example"])
def test_one_address_cannot_try_many_names(owner, settings, monkeypatch, public_url):
    settings.PUBLIC_URL = public_url
    monkeypatch.setattr(rate_limit, "TRIES_FROM_AN_ADDRESS", 3)
    for number in range(3):
        sign_in(f"name{number}", HTTP_X_FORWARDED_FOR=f"invented{number}, 192.0.2.1")
    assert sign_in("owner", HTTP_X_FORWARDED_FOR="192.0.2.1") == 429
    # The header counts only behind a declared proxy.
    assert sign_in("owner", HTTP_X_FORWARDED_FOR="192.0.2.2") == (302 if public_url else 429)


def test_changing_a_password_takes_the_old_one_and_signs_out_other_devices(signed_in, owner):
    elsewhere = Client()
    elsewhere.force_login(owner)
    signed_in.post("/accounts/profile/password/", NEW | {"old_password": "wrong"})
    assert elsewhere.get("/accounts/profile/").status_code == 200
    signed_in.post("/accounts/profile/password/", NEW | {"old_password": PASSWORD})
    assert elsewhere.get("/accounts/profile/").status_code == 302
    assert signed_in.get("/accounts/profile/").status_code == 200
    assert sign_in("owner", NEW["new_password1"]) == 302


def test_the_administrators_reset_link_works_once(signed_in, owner, outsider):
    User.objects.filter(id=owner.id).update(is_superuser=True)
    link = signed_in.post(f"/accounts/users/{outsider.id}/reset/").context["reset_link"]
    theirs = Client()
    theirs.post(theirs.get(link).url, NEW)
    assert (sign_in("outsider"), sign_in("outsider", NEW["new_password1"])) == (200, 302)
    assert "has been used" in Client().get(link, follow=True).text
