import re
from collections.abc import Callable
from io import BytesIO
from zipfile import ZIP_DEFLATED, ZipFile

from webplanner.documents.csv_file import write_csv
from webplanner.documents.tables import Table
from webplanner.kinds.boxes.tables import described
from webplanner.kinds.formats import Format, table_format
from webplanner.kinds.retrieval.tables import allocations, pick_lists
from webplanner.kinds.retrieval.work import Retrieved


def zipped_format(
    suffix: str, title: str, about: str, tables: Callable[[Retrieved], list[Table]]
) -> Format:
    def write(result: Retrieved) -> bytes:
        content = BytesIO()
        with ZipFile(content, "w", ZIP_DEFLATED) as archive:
            # The number keeps two names apart that have the same slug.
            for number, table in enumerate(tables(result), 1):
                slug = re.sub(r"\W+", "-", table.title)[:60]
                csv = write_csv(described(result, table), result.units)
                archive.writestr(f"{number:02}-{slug}.csv", csv)
        return content.getvalue()

    return Format(suffix, title, about, "application/zip", write)


FORMATS = (
    zipped_format("pick-lists.zip", "Pick lists", "A CSV for each warehouse", pick_lists),
    zipped_format("allocations.zip", "Allocations", "A CSV for each store", allocations),
    table_format("Allocation", "What every store gets, and from where", key="allocation"),
    table_format("Short", "What the stock cannot cover", key="short"),
)
