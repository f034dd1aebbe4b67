"""The real settings, on a scratch data folder."""
# ruff: noqa: E402 - the data folder has to be chosen before the settings are read

import atexit
import os
import shutil
import tempfile

os.environ["LYRICSITE_DATA"] = tempfile.mkdtemp(prefix="lyricsite-tests-")
atexit.register(shutil.rmtree, os.environ["LYRICSITE_DATA"], ignore_errors=True)

from lyricsite.settings import *  # noqa: F403
from lyricsite.settings import DATA, DATABASES

DATABASES["default"]["TEST"] = {"NAME": DATA / "test.sqlite3"}
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
