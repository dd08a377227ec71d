"""Slows down the guessing of passwords, by name and by network address."""

from datetime import timedelta

from django.conf import settings
from django.http import HttpRequest
from django.utils import timezone

from webplanner.accounts.models import SignInAttempt, digest_of

WINDOW_MINUTES = 10
TRIES_FOR_A_NAME = 8
TRIES_FROM_AN_ADDRESS = 50


def allows(request: HttpRequest, name: str) -> bool:
    """Count a try before its password is checked, so that tries made at once count too."""
    attempts = SignInAttempt.objects
    attempts.filter(created_at__lt=timezone.now() - timedelta(minutes=WINDOW_MINUTES)).delete()
    attempt = attempts.create(name_digest=_digest(name), address=_address(request))
    allowed = (
        attempts.filter(name_digest=attempt.name_digest).count() <= TRIES_FOR_A_NAME
        and attempts.filter(address=attempt.address).count() <= TRIES_FROM_AN_ADDRESS
    )
    if not allowed:
        attempt.delete()  # or the wait would never end for someone who keeps trying
    return allowed


def forgive(name: str) -> None:
    SignInAttempt.objects.filter(name_digest=_digest(name)).delete()


def _digest(name: str) -> str:
    """Hashed, because people type their password into the wrong field."""
    return digest_of(name.casefold())


def _address(request: HttpRequest) -> str:
    """Only the last forwarded address is the proxy's own word; the client can invent the rest."""
    forwarded = request.headers.get("X-Forwarded-For", "") if settings.PUBLIC_URL else ""
    return (forwarded.rpartition(",")[2].strip() or request.META.get("REMOTE_ADDR", ""))[:64]
