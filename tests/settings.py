"""The product's settings, on a data folder of the tests' own."""

import atexit
import os
import shutil
import tempfile

os.environ["LINECLEAR_DATA_DIR"] = tempfile.mkdtemp(prefix="lineclear-tests-")
atexit.register(shutil.rmtree, os.environ["LINECLEAR_DATA_DIR"], ignore_errors=True)

from lineclear.settings import *  # noqa: E402, F403
from lineclear.settings import DATABASES  # noqa: E402

if "postgresql" in DATABASES["default"]["ENGINE"]:
    DATABASES["default"]["TEST"] = {"NAME": f"lineclear_test_{os.getpid()}"}
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher", "django.contrib.auth.hashers.PBKDF2PasswordHasher"]
SECURE_SSL_REDIRECT = False
