"""A real server, and real Chromium. A page fails its test on any error in its console."""

import json
import uuid

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.support.browsers import launch_chromium
from tests.support.people import PASSWORD
from tests.support.servers import Api, Installation

PATIENCE_MS = 120_000
"""Enough for a method's first run to compile its kernels."""
ACCOUNTS_AT_ONCE = 40

MAKE_ACCOUNTS = """
import json
from django.contrib.auth.hashers import make_password
from django.test import Client
from webplanner.accounts.models import ApiToken, Team, User

password, accounts = make_password({password!r}), []
for name in {names!r}:
    user = User.objects.create(username=name, password=password)
    token = ApiToken.issue(Team.found(user).memberships.get(), "Tests")
    client = Client()
    client.force_login(user)
    accounts.append(dict(name=name, token=token, session=client.session.session_key))
print(json.dumps(accounts))
"""


@pytest.fixture(scope="session")
def site(tmp_path_factory):
    """A running `webplanner serve`, with `url`, `log` and `installation`."""
    with Installation(tmp_path_factory.mktemp("site")) as installation:
        yield installation.serve(workers=2)


@pytest.fixture(scope="session")
def spare_accounts():
    return []


@pytest.fixture
def account(site, spare_accounts):
    """The owner of a fresh team: `name`, `password`, `token` and `session`."""
    if not spare_accounts:
        names = [f"planner-{uuid.uuid4().hex[:6]}" for _ in range(ACCOUNTS_AT_ONCE)]
        code = MAKE_ACCOUNTS.format(password=PASSWORD, names=names)
        spare_accounts += json.loads(site.installation.python(code))
    return spare_accounts.pop() | {"password": PASSWORD}


@pytest.fixture
def api(site, account):
    """The API, as the same user as `page`."""
    return Api(site, account["token"])


@pytest.fixture(scope="module")
def browser():
    """Not for the whole session: Django refuses queries while Playwright's event loop runs."""
    expect.set_options(timeout=30_000)
    with sync_playwright() as playwright:
        yield launch_chromium(playwright)


@pytest.fixture
def console_errors():
    """A test that expects some can clear this list."""
    errors = []
    yield errors
    assert not errors


@pytest.fixture
def new_page(browser, site, console_errors):
    """Opens a signed-out page with cookies of its own. Options are Playwright's, for a context."""
    contexts = []

    def note(message):
        if message.type == "error":
            console_errors.append(f"{message.text} ({message.location['url']})")

    def open_page(**options):
        defaults = {"base_url": site.url, "viewport": {"width": 1360, "height": 900}}
        contexts.append(browser.new_context(**defaults | options))
        page = contexts[-1].new_page()
        page.set_default_timeout(PATIENCE_MS)
        page.on("console", note)
        page.on("pageerror", lambda error: console_errors.append(str(error)))
        return page

    yield open_page
    for context in contexts:
        context.close()


@pytest.fixture
def page(new_page, site, account):
    """Signed in, and blank: begin with `page.goto("/")`."""
    page = new_page()
    page.context.add_cookies([{"name": "sessionid", "value": account["session"], "url": site.url}])
    return page
