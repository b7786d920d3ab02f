"""The product's settings on a scratch data folder, so that tests never touch the user's own."""

import atexit
import os
import shutil
import tempfile

from benchmarks.running import drop_keys

os.environ["ANCHORLINE_DATA"] = tempfile.mkdtemp(prefix="anchorline-tests-")
atexit.register(shutil.rmtree, os.environ["ANCHORLINE_DATA"], ignore_errors=True)
os.environ["ANCHORLINE_REDIS_PREFIX"] = f"anchorline-tests-{os.getpid()}:"
for name in ("DATABASE_URL", "REDIS_URL"):
    os.environ[name] = os.environ.get(f"TEST_{name}", "")
atexit.register(drop_keys, os.environ["REDIS_URL"], os.environ["ANCHORLINE_REDIS_PREFIX"])

from aligner_app.config.settings import *  # noqa: E402, F403
from aligner_app.config.settings import DATA_FOLDER, DATABASES  # noqa: E402

if DATABASES["default"]["ENGINE"].endswith("sqlite3"):
    DATABASES["default"]["TEST"] = {"NAME": DATA_FOLDER / "test.sqlite3"}
    # The servers that tests start keep the real setting.
    DATABASES["default"]["OPTIONS"]["init_command"] += "; PRAGMA synchronous=OFF"
else:
    DATABASES["default"]["TEST"] = {"NAME": f"test_anchorline_{os.getpid()}"}

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
