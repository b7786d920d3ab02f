"""The links that hold a word, over all of a project's bitexts.

It reads the sentences themselves, so there is no index to fall behind an edit. One call does a bounded
share of the work, and says where the next goes on.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any, NamedTuple

from django.contrib.auth.models import User
from django.db.models import Q, QuerySet

from aligner_app.alignments.listing import by_preference
from aligner_app.alignments.models import Link
from aligner_app.engine.text.splitting import join_texts
from aligner_app.lexicons.phrases import Phrase
from aligner_app.projects.models import Sentence

PAGE_SIZE = 50

_SIDES = ("source", "target")
_MOST_DOCUMENTS = 4000
_MOST_CANDIDATES = 200
_MOST_ALTERNATIVES = 200  # in one condition; SQLite limits its depth
_MOST_SENTENCES = 50  # shown of one side of a link

Place = tuple[int, int]  # a document, and a sentence's key


@dataclass(frozen=True)
class Search:
    phrase: Phrase
    language: str = ""  # of the side that holds the phrase; empty for either
    translation: Phrase | None = None  # which the link's other side must hold
    other_language: str = ""


class _Shown(NamedTuple):
    """The alignment with which a bitext opens for this user."""

    alignment: int
    reach: int
    bitext: int
    name: str
    documents: tuple[int, int]
    languages: tuple[str, str]


class _Hit(NamedTuple):
    shown: _Shown
    side: int
    key: int


class _HeldLink(NamedTuple):
    sides: list[list[int]]
    confirmed: bool


def concordance(user: User, project_id: int, search: Search, after: Place) -> dict[str, Any]:
    """Call in a `snapshot`. A page may be short, or empty, and yet have a next one."""
    if search.translation and len(search.translation.text) > len(search.phrase.text):
        # The longer is likely the rarer, and so leaves fewer links to look at.
        search = Search(search.translation, search.other_language, search.phrase, search.language)
    uses: dict[int, list[tuple[_Shown, int]]] = defaultdict(list)
    for shown in _shown_alignments(user, project_id):
        for side in (0, 1):
            if _searches(search, shown, side) and shown.documents[side] >= after[0]:
                uses[shown.documents[side]].append((shown, side))

    wanted = _MOST_CANDIDATES if search.translation else PAGE_SIZE
    places, resume = _matching_sentences(sorted(uses), search.phrase, after, wanted)
    hits = [_Hit(shown, side, key) for document, key in places for shown, side in uses[document]]
    links = _links_holding(hits)
    texts = _texts(links)
    results: list[dict[str, Any]] = []
    last = after
    for hit, link in links.items():
        place = hit.shown.documents[hit.side], hit.key
        if len(results) >= PAGE_SIZE and place != last:
            resume = last
            break
        last = place
        if result := _result(search, hit, link, texts):
            results.append(result)
    return {"results": results, "next": resume and f"{resume[0]}-{resume[1]}"}


def _shown_alignments(user: User, project_id: int) -> list[_Shown]:
    rows = by_preference(user).filter(bitext__project=project_id, revision__gt=0)
    columns = ("bitext__source", "bitext__target", "bitext__source__language", "bitext__target__language")
    first: dict[int, _Shown] = {}
    for row in rows.values_list("pk", "reach", "bitext", "bitext__name", *columns):
        first.setdefault(row[2], _Shown(row[0], row[1], row[2], row[3], row[4:6], row[6:8]))
    return list(first.values())


def _searches(search: Search, shown: _Shown, side: int) -> bool:
    own, other = shown.languages[side], shown.languages[1 - side]
    return search.language in ("", own) and search.other_language in ("", other)


def _matching_sentences(
    documents: Sequence[int], phrase: Phrase, after: Place, wanted: int
) -> tuple[list[Place], Place | None]:
    candidates = list(
        Sentence.objects.filter(document__in=documents[:_MOST_DOCUMENTS])
        .filter(phrase.condition("text"), state=Sentence.State.PRESENT)
        .exclude(document=after[0], key__lte=after[1])
        .order_by("document", "key")
        .values_list("document", "key", "text")[: wanted + 1]
    )
    places = [(document, key) for document, key, text in candidates[:wanted] if phrase.spans_in(text)]
    if len(candidates) > wanted:
        return places, candidates[wanted - 1][:2]
    return places, (documents[_MOST_DOCUMENTS], 0) if len(documents) > _MOST_DOCUMENTS else None


def _any_of(rows: QuerySet[Any, Any], conditions: Sequence[Q]) -> Iterator[Any]:
    for start in range(0, len(conditions), _MOST_ALTERNATIVES):
        yield from rows.filter(Q(*conditions[start : start + _MOST_ALTERNATIVES], _connector=Q.OR))


def _links_holding(hits: Sequence[_Hit]) -> dict[_Hit, _HeldLink]:
    conditions = [
        Q(
            (f"{_SIDES[side]}_first__range", (key - shown.reach, key)),
            (f"{_SIDES[side]}_last__gte", key),
            alignment=shown.alignment,
        )
        for shown, side, key in hits
    ]
    holders: dict[tuple[int, int, int], _HeldLink] = {}
    rows = Link.objects.values_list("alignment", "confirmed", *_SIDES)
    for alignment, confirmed, *joined in _any_of(rows, conditions):
        link = _HeldLink([[int(key) for key in side.split(",") if key] for side in joined], confirmed)
        holders |= {(alignment, side, key): link for side in (0, 1) for key in link.sides[side]}
    return {hit: holders[hit.shown.alignment, hit.side, hit.key] for hit in hits}


def _shown_keys(hit: _Hit, link: _HeldLink, side: int) -> list[int]:
    keys = link.sides[side][:_MOST_SENTENCES]
    return [*keys, hit.key] if side == hit.side and hit.key not in keys else keys


def _texts(links: dict[_Hit, _HeldLink]) -> dict[Place, str]:
    keys: dict[int, set[int]] = defaultdict(set)
    for hit, link in links.items():
        for side in (0, 1):
            keys[hit.shown.documents[side]].update(_shown_keys(hit, link, side))
    conditions = [Q(document=document, key__in=wanted) for document, wanted in keys.items() if wanted]
    rows = _any_of(Sentence.objects.values_list("document", "key", "text"), conditions)
    return {(document, key): text for document, key, text in rows}


def _result(search: Search, hit: _Hit, link: _HeldLink, texts: dict[Place, str]) -> dict[str, Any] | None:
    """None if the translation is missing, or if an earlier hit of the same link stands for it."""
    shown = hit.shown
    sentences = [
        {key: texts[shown.documents[side], key] for key in _shown_keys(hit, link, side)} for side in (0, 1)
    ]

    def holding(phrase: Phrase, side: int) -> list[int]:
        return [key for key, text in sentences[side].items() if phrase.spans_in(text)]

    def first_hit(side: int) -> int | None:
        if not _searches(search, shown, side):
            return None
        if search.translation and not holding(search.translation, 1 - side):
            return None
        return min(holding(search.phrase, side), default=None)

    if first_hit(hit.side) != hit.key or (hit.side == 1 and first_hit(0) is not None):
        return None
    result = {
        "alignment": shown.alignment,
        "bitext": {"id": shown.bitext, "name": shown.name},
        "confirmed": link.confirmed,
    }
    for side, name in enumerate(_SIDES):
        marked = search.phrase if side == hit.side else search.translation or search.phrase
        parts = _parts(join_texts(list(sentences[side].values())), marked)
        result[name] = {"language": shown.languages[side], "keys": list(sentences[side]), "parts": parts}
    return result


def _parts(text: str, phrase: Phrase) -> list[str]:
    """The text in pieces, of which every second one is a match."""
    cuts = [0, *(cut for span in phrase.spans_in(text) for cut in span), len(text)]
    return [text[start:end] for start, end in pairwise(cuts)]
