"""What the editor asks of the server. No rows are saved here: that is its form's job."""

import re
from functools import partial

from django.http import Http404, HttpResponse, JsonResponse
from django.utils.http import content_disposition_header
from django.utils.translation import gettext as _
from django.views.decorators.http import require_GET, require_POST
from pydantic import ValidationError

from webplanner.accounts.access import TeamRequest, member_required
from webplanner.imports import limits
from webplanner.imports.choices import Choices
from webplanner.imports.definition import Table
from webplanner.imports.findings import TableError
from webplanner.imports.models import KEPT, RememberedLayout, recall
from webplanner.imports.pages import downloads
from webplanner.imports.pages.catalogs import team_catalogs
from webplanner.imports.pages.grid import Grid, texts_of
from webplanner.imports.pages.preview import preview, refusal, size_of
from webplanner.imports.reader import read
from webplanner.imports.tables import TABLES
from webplanner.imports.values import measures
from webplanner.imports.values.locations import Scheme
from webplanner.lib.units import UNITS, Units

CATALOG_MATCHES = 30


@member_required
@require_POST
def preview_file(request: TeamRequest, name: str) -> HttpResponse:
    """The browser keeps the file, and sends it again with each correction."""
    table, units = _table(name), _units(request)
    try:
        choices = _choices(request)
        if (upload := request.FILES.get("file")) is None:
            raise TableError.saying(_("No file arrived. Choose it again"))
        limits.check_file_size(upload.size or 0)
        catalog, memory = (
            team_catalogs.of(request.team),
            partial(recall, request.team, table),
        )
        reading = read(table, upload.read(), choices, units, catalog, memory)
    except TableError as error:
        return JsonResponse(refusal(error))
    return JsonResponse(preview(reading, choices, units))


@member_required
@require_POST
def remember(request: TeamRequest, name: str) -> HttpResponse:
    table, signature = _table(name), request.POST.get("signature", "")
    try:
        choices = _choices(request)
    except TableError as error:
        return JsonResponse(refusal(error), status=400)
    if not (len(signature) == 64 and signature.isalnum() and _fits(choices, table)):
        return JsonResponse(
            refusal(TableError.saying(_("This is no layout of the table"))), status=400
        )
    RememberedLayout.objects.update_or_create(
        team=request.team,
        table=table.name,
        signature=signature,
        # Most files settle the order of their dates themselves, and then say nothing of it.
        defaults=choices.model_dump(include={*KEPT} - {"" if choices.date_order else "date_order"}),
    )
    return HttpResponse(status=204)


@member_required
@require_GET
def search_catalog(request: TeamRequest, name: str) -> HttpResponse:
    """The boxes that match `q`, or the one whose SKU is `sku`, as rows of the table."""
    if sku := request.GET.get("sku", "").replace("\x00", ""):
        boxes = [*team_catalogs.of(request.team)([sku]).values()]
    else:
        boxes = team_catalogs.search(request.team, request.GET.get("q", ""), CATALOG_MATCHES + 1)
    units = _units(request)
    matches = [
        {
            "sku": box["sku"],
            "description": box.get("description", ""),
            "size": size_of(box, units),
            "row": row,
        }
        for box, row in zip(boxes, texts_of(_table(name), boxes, units), strict=True)
    ]
    return JsonResponse(
        {"matches": matches[:CATALOG_MATCHES], "more": bool(matches[CATALOG_MATCHES:])}
    )


@member_required
@require_GET
def template(request: TeamRequest, name: str, suffix: str) -> HttpResponse:
    content = downloads.template(_table(name), suffix, request.units)
    return _attachment(content, f"{name}-template", suffix)


@member_required
@require_POST
def download_rows(request: TeamRequest, name: str, suffix: str) -> HttpResponse:
    table = _table(name)
    try:
        grid = Grid.posted(table, request.POST.get("grid", ""))
        limits.check_rows(len(grid.rows))
    except TableError as error:
        return JsonResponse(refusal(error), status=400)
    return _attachment(downloads.grid_file(table, grid, suffix), name, suffix)


def _table(name: str) -> Table:
    if name not in TABLES:
        raise Http404
    return TABLES[name]


def _units(request: TeamRequest) -> Units:
    """Those of the grid that is asking, which may be older than the user's setting."""
    return UNITS.get(request.GET.get("units", ""), request.units)


def _choices(request: TeamRequest) -> Choices:
    try:
        return Choices.model_validate_json(request.POST.get("choices", "{}"))
    except ValidationError:
        raise TableError.saying(
            _("The corrections cannot be read. Choose the file again")
        ) from None


def _fits(choices: Choices, table: Table) -> bool:
    measured = {c.key: measures.UNITS[c.measure] for c in table.columns if c.measure}
    places = [*filter(None, choices.columns.values()), *choices.matrix_columns]
    return (
        choices.columns.keys() <= table.by_key.keys()
        and all(re.fullmatch(r"#\d{1,4}", place) for place in places)
        and (choices.location_parts is None or bool(Scheme.parse(choices.location_parts)))
        and all(unit in measured.get(key, ()) for key, unit in choices.units.items())
    )


def _attachment(content: bytes, stem: str, suffix: str) -> HttpResponse:
    headers = {"Content-Disposition": content_disposition_header(True, f"{stem}.{suffix}") or ""}
    return HttpResponse(content, downloads.CONTENT_TYPES[suffix], headers=headers)
