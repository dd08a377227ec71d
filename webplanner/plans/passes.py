"""The three ways to be let onto a run's socket. Each is checked again while the socket is open."""

from dataclasses import dataclass, field
from typing import Protocol
from uuid import UUID

from django.contrib.auth import get_user
from django.contrib.sessions.backends.db import SessionStore
from django.http import HttpRequest

from webplanner.accounts.models import ApiToken
from webplanner.plans.models import Run
from webplanner.plans.sharing import live_links


class Pass(Protocol):
    @property
    def run_id(self) -> UUID: ...

    def holds(self) -> bool: ...


@dataclass(frozen=True)
class SessionPass:
    run_id: UUID
    session_key: str = field(repr=False)

    def holds(self) -> bool:
        request = HttpRequest()
        request.session = SessionStore(self.session_key)
        user = get_user(request)
        runs = Run.objects.filter(id=self.run_id)
        return user.is_authenticated and runs.filter(team__memberships__user=user.pk).exists()


@dataclass(frozen=True)
class TokenPass:
    run_id: UUID
    secret: str = field(repr=False)

    def holds(self) -> bool:
        token = ApiToken.matching(self.secret)
        runs = Run.objects.filter(id=self.run_id)
        return token is not None and runs.filter(team=token.membership.team).exists()


@dataclass(frozen=True)
class LinkPass:
    run_id: UUID
    key: str = field(repr=False)

    def holds(self) -> bool:
        return live_links().filter(key=self.key).exists()
