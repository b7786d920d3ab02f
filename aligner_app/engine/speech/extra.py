"""Whether the packages of the `speech` extra are there. Nothing here imports them."""

from importlib.util import find_spec

from ..errors import Refused

_MODULES = ("av", "espeakng_loader", "fugashi", "num2words", "pocketsphinx", "unidic_lite")

HOW_TO_INSTALL = (
    "Timing captions needs the speech extra, which is not installed. "
    'Run pip install ".[speech]" in Anchorline\'s folder, then start Anchorline again.'
)


def is_installed() -> bool:
    return all(find_spec(module) for module in _MODULES)


def require_extra() -> None:
    if not is_installed():
        raise Refused(HOW_TO_INSTALL)
