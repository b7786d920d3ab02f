"""The target's own subtitle file, moved to the source's clock and otherwise untouched."""

import re

from ..bundles import OutputFile
from ..exchange.clock import time_map_of
from ..exchange.export import Export
from ..retiming import retimed


def write(export: Export) -> list[OutputFile]:
    target = export.bitext.target
    found = re.search(r"\.([a-z0-9]{2,5})$", target.name.lower().removesuffix(".gz"))
    name = f"{export.stem}.{export.side_names[1]}.retimed.{found[1] if found else 'txt'}"
    return [OutputFile(name, retimed(target, time_map_of(export.bitext)))]
