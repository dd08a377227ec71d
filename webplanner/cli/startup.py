"""Gets Django and the database ready, for the commands that need them."""

import os
from collections.abc import Iterator
from contextlib import contextmanager

import click

from webplanner.lib.collector import collector_paused

MIGRATION_LOCK = 0x57454250
"""Any number will do, as long as every machine uses the same."""


@collector_paused()
def start_django() -> None:
    """Load the settings, and bring the database up to date."""
    import django
    from django.core.exceptions import ImproperlyConfigured
    from django.core.management import call_command
    from django.db import DatabaseError

    os.environ["DJANGO_SETTINGS_MODULE"] = "webplanner.settings"
    try:
        django.setup()
        with _one_at_a_time():
            call_command("migrate", interactive=False, verbosity=0, skip_checks=True)
            _agree_on_secret_key()
    except ImproperlyConfigured as error:
        raise click.ClickException(str(error)) from None
    except DatabaseError as error:
        raise click.ClickException(
            f"The database cannot be used: {error}\nCheck DATABASE_URL and WEBPLANNER_DATA_DIR."
        ) from None


def require_installation() -> None:
    """Start Django, but refuse to work on an installation that nobody has used."""
    from webplanner.installation.environment import DATABASE_FILE, data_folder_path

    folder, elsewhere = data_folder_path(), os.environ.get("DATABASE_URL", "").strip()
    if elsewhere or (folder / DATABASE_FILE).is_file():
        start_django()
        from webplanner.accounts.models import User

        if User.objects.exists():
            return
    place = "the database of DATABASE_URL" if elsewhere else folder
    raise click.ClickException(
        f"There is no installation with accounts in {place}. "
        "Run this as the server's user, with the server's WEBPLANNER_DATA_DIR and DATABASE_URL."
    )


@contextmanager
def _one_at_a_time() -> Iterator[None]:
    from django.conf import settings
    from django.db import connection
    from filelock import FileLock

    with FileLock(settings.DATA_DIR / "migration.lock"):
        try:
            if connection.vendor == "postgresql":
                connection.cursor().execute("SELECT pg_advisory_lock(%s)", [MIGRATION_LOCK])
            yield
        finally:
            connection.close()  # which also gives up the advisory lock


def _agree_on_secret_key() -> None:
    """Machines that share only a database adopt the first one's key, and so each other's users."""
    from django.conf import settings
    from django.db import connection

    from webplanner.accounts.models import Installation
    from webplanner.installation.environment import store_secret_key

    if connection.vendor == "sqlite" or os.environ.get("WEBPLANNER_SECRET_KEY"):
        return
    first, _ = Installation.objects.get_or_create(
        id=1, defaults={"secret_key": str(settings.SECRET_KEY)}
    )
    if first.secret_key != settings.SECRET_KEY:
        settings.SECRET_KEY = first.secret_key
        store_secret_key(settings.DATA_DIR, first.secret_key)
