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
    is_switch: bool = False  # 0 is off and 1 is on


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


AUTO_SETTINGS = (Setting("in_order", "Keep all links in order", 0, 0, 1, is_switch=True),)
WINDOW = Setting("window", "Sentences searched at each end", 25, 1, 200)
COGNATE_SETTINGS = (
    Setting("similarity", "Least similarity (LCSR)", 0.6, 0.3, 1),
    Setting("letters", "Least word length", 5, 1, 20),
    WINDOW,
)
LENGTH_SETTINGS = (
    Setting("ratio", "Target characters to a source character (0: measure it)", 0, 0, 20),
    Setting("variance", "Variance of the length difference, per character", 6.8, 0.5, 100),
)
DICTIONARY_SETTINGS = (
    WINDOW,
    Setting("letters", "Least word length", 5, 1, 20),
    Setting("seen", "Least count of a learned pair (0: by the text's size)", 0, 0, 1000),
)
DTW_SETTINGS = (
    Setting("diagonal", "Weight of the diagonal move", 9, 1, 100),
    Setting("function_words", "Weight of function words", 1, 0, 1),
)
PLOT_SETTINGS = (
    Setting("measure", "Word association (0: mutual information, 1: Dice, 2: dictionary only)", 0, 0, 2),
    Setting("filter", "Convolution (0: empirical 5×5, 1: horizontal 3×3, 2: diagonal 3×3)", 0, 0, 2),
    Setting("resolution", "Resolution of the texture, in words", 3, 1, 10),
    Setting("incidence", "Dots that a Hough line must exceed", 5, 2, 100),
    Setting("passage", "Fewest sentences in an omitted or moved passage", 8, 2, 1000),
    Setting("link_moved", "Link moved passages crosswise", 0, 0, 1, is_switch=True),
)

DEFAULT_METHOD = "auto"
METHODS = {
    method.name: method
    for method in (
        Method("auto", "Automatic: length, words and time", settings=AUTO_SETTINGS),
        Method("length", "Length (Gale and Church)", settings=LENGTH_SETTINGS),
        Method("time", "Time overlap", needs_times=True),
        Method("time-cognates", "Time, synchronized by cognates", True, COGNATE_SETTINGS),
        Method("time-dictionary", "Time, synchronized by a dictionary", True, DICTIONARY_SETTINGS),
        Method("dtw", "Dynamic time warping on words", settings=DTW_SETTINGS),
        Method("plot", "PlotAlign", settings=PLOT_SETTINGS),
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
