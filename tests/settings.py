"""The real settings, on a data folder that lasts for one test session."""

import atexit
import os
import shutil
import tempfile

os.environ["CONFWEB_DATA"] = tempfile.mkdtemp(prefix="confweb-test-")
atexit.register(shutil.rmtree, os.environ["CONFWEB_DATA"], ignore_errors=True)

from confweb.settings import *  # noqa: E402, F403
from confweb.settings import CACHES, DATA_DIR, DATABASES  # noqa: E402

if DATABASES["default"]["ENGINE"].endswith("sqlite3"):
    # A file, as in production: threads cannot share a database in memory.
    DATABASES["default"]["TEST"] = {"NAME": DATA_DIR / "test.sqlite3"}
# Test processes may share one Redis, and their events have the same ids.
CACHES["default"]["KEY_PREFIX"] = DATA_DIR.name
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
WHITENOISE_AUTOREFRESH = True
