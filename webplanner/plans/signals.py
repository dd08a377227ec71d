"""Wake-up calls between processes: huey calls a worker, and Redis calls the sockets.

Both are only hints. Workers and sockets also look at the rows, so a lost call costs a moment.
"""

import logging
from functools import cache
from uuid import UUID

from django.conf import settings
from huey import Huey, RedisHuey, SqliteHuey

logger = logging.getLogger(__name__)


@cache
def job_queue() -> Huey:
    if settings.REDIS_URL:
        return RedisHuey(
            "webplanner", url=settings.REDIS_URL, results=False, immediate=False, blocking=False
        )
    path = str(settings.DATA_DIR / "jobs.sqlite3")
    return SqliteHuey("webplanner", filename=path, results=False, immediate=False, timeout=30)


def call_worker() -> None:
    pass


def wake_watchers(run_id: UUID) -> None:
    pass
