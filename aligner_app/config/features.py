"""The Django apps. Each may have `urls.py` (under /api/v1/) and `tasks.py` (job handlers)."""

from pathlib import Path

FEATURES = [
    f"aligner_app.{urls.parent.name}"
    for urls in sorted(Path(__file__).parents[1].glob("*/urls.py"))
    if urls.parent.name != "config"
]
