"""The product's settings, kept away from the data of any real installation."""

import atexit
import os
import shutil
import tempfile

_folder = tempfile.mkdtemp(prefix="webplanner-tests-")
atexit.register(shutil.rmtree, _folder, ignore_errors=True)
for _name in [name for name in os.environ if name.startswith("WEBPLANNER_")]:
    del os.environ[_name]
os.environ.update(
    WEBPLANNER_DATA_DIR=_folder, DATABASE_URL=os.environ.get("TEST_DATABASE_URL", ""), REDIS_URL=""
)

from webplanner.settings import *  # noqa: E402, F403
from webplanner.settings import DATABASES  # noqa: E402

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
if DATABASES["default"]["ENGINE"].endswith("sqlite3"):
    # A file, as in production: threads cannot share a database in memory without lock errors.
    DATABASES["default"]["TEST"] = {"NAME": os.path.join(_folder, "test.sqlite3")}
