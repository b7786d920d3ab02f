"""Time-slot overlap, synchronized by cognates near both ends (Tiedemann 2008, section 4.2)."""

from functools import partial

from ..lexicon.cognates import sentences_with_cognates
from .anchor_selection import align_by_candidates
from .methods import METHODS
from .request import Request, Result


def align(request: Request) -> Result:
    settings = METHODS["time-cognates"].completed(request.settings)
    matcher = partial(
        sentences_with_cognates, letters=round(settings["letters"]), similarity=settings["similarity"]
    )
    return align_by_candidates(request, matcher, round(settings["window"]), "cognates")
