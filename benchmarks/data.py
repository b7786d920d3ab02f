"""Where the public gold data is. It is not part of the project."""

import os
import sys
from pathlib import Path


def shared_folder() -> Path:
    folder = Path(os.environ.get("ANCHORLINE_SHARED", Path(__file__).parents[2] / "shared"))
    if not (folder / "gold").is_dir():
        print("Skipped: the public gold data is absent. Set ANCHORLINE_SHARED to its folder.")
        sys.exit(0)
    return folder
