"""Who may create a new installation's first account, which becomes its administrator."""

from ipaddress import ip_address

from django.conf import settings
from django.contrib.auth.hashers import UNUSABLE_PASSWORD_PREFIX
from django.http import HttpRequest
from django.http.request import split_domain_port
from django.utils.crypto import salted_hmac

from webplanner.accounts.models import User

PROXY_HEADERS = ("Forwarded", "Via", "X-Real-Ip", "X-Forwarded-For", "X-Forwarded-Host")


def is_needed() -> bool:
    """Users made by `webplanner token` do not count, since they cannot sign in."""
    return not User.objects.exclude(password__startswith=UNUSABLE_PASSWORD_PREFIX).exists()


def setup_key() -> str:
    digest = salted_hmac("first account", "", algorithm="sha256").hexdigest()
    return "-".join(digest[start : start + 5] for start in range(0, 20, 5))


def comes_from_this_machine(request: HttpRequest) -> bool:
    """A reverse proxy also connects from loopback, and so does a page that rebinds its name."""
    proxied = (
        settings.PUBLIC_URL
        or any(header in request.headers for header in PROXY_HEADERS)
        or getattr(request, "scope", {}).get("http_version") == "1.0"  # nginx, left at its defaults
    )
    host, _ = split_domain_port(request.get_host())
    named_local = host == "localhost" or _is_loopback(host.strip("[]"))
    return not proxied and named_local and _is_loopback(request.META.get("REMOTE_ADDR", ""))


def _is_loopback(address: str) -> bool:
    try:
        return ip_address(address.removeprefix("::ffff:")).is_loopback
    except ValueError:
        return False
