"""How much one import may hold. Each limit is checked before the memory for it is taken."""

from webplanner.imports.findings import TableError

MB = 2**20
MAX_FILE_BYTES = 20 * MB
MAX_UNPACKED_BYTES = 150 * MB
MAX_ROWS = 100_000
HEADER_SEARCH_ROWS = 50
MAX_LINES = MAX_ROWS + 2 * HEADER_SEARCH_ROWS
"""With room for titles, the header and totals."""
MAX_CELLS = 5_000_000
MAX_COLUMNS = 1_000


def check_file_size(size: int) -> None:
    if size > MAX_FILE_BYTES:
        raise TableError.saying(
            f"The file is larger than {MAX_FILE_BYTES // MB} MB. Split it, "
            "or save only the sheet and columns that you need"
        )


def check_rows(rows: int, most: int = MAX_ROWS) -> None:
    if rows > most:
        raise TableError.saying(f"The table has more than {MAX_ROWS:,} rows. Split it")


def check_extent(lines: int, columns: int) -> None:
    check_rows(lines, MAX_LINES)
    if columns > MAX_COLUMNS or lines * columns > MAX_CELLS:
        raise TableError.saying(
            f"The table spans more than {MAX_COLUMNS:,} columns or {MAX_CELLS:,} cells. "
            "Delete the columns that you do not need, and any stray cell far to the right"
        )
