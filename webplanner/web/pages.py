"""What the list, edit and delete pages of every app do alike."""

import re
import unicodedata
from functools import reduce
from operator import or_
from uuid import UUID

from django.contrib import messages
from django.core.paginator import Page, Paginator
from django.db.models import Model, Q, QuerySet
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext

from webplanner.accounts.access import Owned, TeamRequest, owned_or_404
from webplanner.web.save_guard import comes_from_an_edit_page

ROWS_A_PAGE = 50
LONGEST_SEARCH = 200
"""Letters. No name is longer, and PostgreSQL refuses a huge pattern."""


def page_of(request: HttpRequest, rows: QuerySet, *searched: str) -> Page:
    """The page that `?page=` asks for, of the rows that have `?q=` in a searched field."""
    rows = rows.filter(containing(request.GET.get("q", ""), *searched))
    return Paginator(rows, ROWS_A_PAGE).get_page(request.GET.get("page"))


def containing(words: str, *fields: str) -> Q:
    """Matches the rows that have `words` in one of these fields, in upper or lower case."""
    words = words.replace("\0", "").strip()
    return reduce(or_, (_containing(field, words) for field in fields if words), Q())


def _containing(field: str, words: str) -> Q:
    """SQLite, and PostgreSQL in the C locale, know the two cases of ASCII letters alone."""
    if words.isascii():
        return Q(**{f"{field}__icontains": words})
    letters = unicodedata.normalize("NFC", words)[:LONGEST_SEARCH]
    cases = ({c, c.lower(), c.upper(), c.casefold(), c.upper().lower()} for c in letters)
    pattern = "".join(f"(?:{'|'.join(map(re.escape, sorted(case)))})" for case in cases)
    return Q(**{f"{field}__regex": pattern})


def edited_or_404(request: TeamRequest, model: type[Owned], id: UUID) -> Owned:
    """The team's object; or a new one, for a form that was open while its object was deleted."""
    try:
        return owned_or_404(request, model, id)
    except Http404:
        if not comes_from_an_edit_page(request):
            raise
        return model(team=request.team)


def delete_and_return(request: HttpRequest, thing: Model, to: str) -> HttpResponse:
    message = gettext("Deleted “%(name)s”.") % {"name": thing}
    thing.delete()
    messages.success(request, message)
    return redirect(to)
