from collections.abc import Iterator
from contextlib import contextmanager
from uuid import UUID

from django.db import transaction

from webplanner.accounts.access import TeamRequest, owned_or_404
from webplanner.warehouses import inventory
from webplanner.warehouses.models import Site


@contextmanager
def editing_site(request: TeamRequest, id: UUID) -> Iterator[Site]:
    """The team's site. For a POST it is locked, so that what is checked stays true."""
    site = owned_or_404(request, Site, id)
    if request.method == "POST":
        with transaction.atomic():
            yield inventory.lock(site)
    else:
        yield site
