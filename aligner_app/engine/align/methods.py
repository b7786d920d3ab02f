"""The table of methods. Each is a module here with `align(request) -> Result`, imported on use."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from importlib import import_module

from ..bitext.rules import check_anchors
from ..errors import Refused
from .request import Request, Result


@dataclass(frozen=True, slots=True)
class Setting:
    name: str
    label: str
    default: float
    least: float
    most: float


@dataclass(frozen=True, slots=True)
class Method:
    name: str
    label: str
    needs_times: bool = False
    settings: tuple[Setting, ...] = ()

    def completed(self, given: Mapping[str, float]) -> dict[str, float]:
        """The given settings, checked, over the defaults."""
        known = {setting.name: setting for setting in self.settings}
        for name, value in given.items():
            if name not in known:
                offer = ", ".join(known) or "none"
                raise Refused(f"The method {self.name} has no setting {name}; it has: {offer}.")
            if not known[name].least <= value <= known[name].most:
                raise Refused(f"{name} must be from {known[name].least:g} to {known[name].most:g}.")
        return {name: given.get(name, setting.default) for name, setting in known.items()}


WINDOW = Setting("window", "Sentences searched at each end", 25, 1, 200)
COGNATE_SETTINGS = (
    Setting("similarity", "Least similarity (LCSR)", 0.6, 0.3, 1),
    Setting("letters", "Least word length", 5, 1, 20),
    WINDOW,
)

DEFAULT_METHOD = "auto"
METHODS = {
    method.name: method
    for method in (
        Method("auto", "Automatic: length, words and time"),
        Method("length", "Length (Gale and Church)"),
        Method("time", "Time overlap", needs_times=True),
        Method("time-cognates", "Time, synchronized by cognates", True, COGNATE_SETTINGS),
        Method("time-dictionary", "Time, synchronized by a dictionary", True, (WINDOW,)),
        Method("dtw", "Dynamic time warping on words"),
        Method("plot", "PlotAlign"),
    )
}


def method_named(name: str) -> Method:
    if name not in METHODS:
        raise Refused(f"There is no method {name}; choose from {', '.join(METHODS)}.")
    return METHODS[name]


def align(request: Request, method: str = DEFAULT_METHOD) -> Result:
    chosen = method_named(method)
    for document in (request.source, request.target):
        if chosen.needs_times and document.sentences and not document.is_timed:
            raise Refused(f"{document.name or 'A document'} has no times, which the method {method} needs.")
    check_anchors(request.anchors, len(request.source.sentences), len(request.target.sentences))
    module = import_module(f"{__package__}.{method.replace('-', '_')}")
    result: Result = module.align(replace(request, settings=chosen.completed(request.settings)))
    return result
