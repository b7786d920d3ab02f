import hashlib
import io
import zipfile
from pathlib import Path

RELEASED = Path(__file__).parent / "released"


def readable(content):
    """A zip by its files, since compressors differ; text as it is; anything else by its hash."""
    if content.startswith(b"PK"):
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            return {name: readable(archive.read(name)) for name in archive.namelist()}
    try:
        return content.decode()
    except UnicodeDecodeError:
        return hashlib.sha256(content).hexdigest()
