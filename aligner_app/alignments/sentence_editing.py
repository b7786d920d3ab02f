"""A person's edits to sentences: fix, split, merge, and bring back what cleaning set aside."""

from collections.abc import Sequence
from typing import Any

from aligner_app.alignments import checks, history
from aligner_app.alignments.models import Alignment
from aligner_app.alignments.scheduling import follow_up
from aligner_app.alignments.shared_sentences import (
    links_following,
    locked_with_documents,
    state_of,
    write_sentences,
)
from aligner_app.common.history import Author
from aligner_app.engine.bitext.changes import SentenceChange, Side
from aligner_app.engine.errors import Refused
from aligner_app.engine.formats.limits import MAX_SENTENCE_CHARS
from aligner_app.engine.text.splitting import join_texts
from aligner_app.projects.documents import KEY_SPACING, present_sentences
from aligner_app.projects.models import Sentence

TEXTS_NEEDED = {"text": 1, "split": 2, "merge": 0, "restore": 0}

State = dict[str, Any]


def edit_sentence(
    alignment_id: int,
    author: Author,
    action: str,
    side: Side,
    key: int,
    texts: Sequence[str] = (),
    new_key: int | None = None,
    realign: bool | None = None,
) -> None:
    texts = [" ".join(text.split()) for text in texts]

    def write(alignment: Alignment) -> None:
        if len(texts) != TEXTS_NEEDED[action] or not all(texts):
            raise Refused(f"The action {action} takes {TEXTS_NEEDED[action]} texts, none of them empty.")
        checks.check_ready(alignment)
        history.check_fresh(alignment, author, {(side, key)})
        wanted = Sentence.State.ASIDE if action == "restore" else Sentence.State.PRESENT
        document = checks.document_id(alignment, side)
        if not (sentence := Sentence.objects.filter(document=document, key=key, state=wanted).first()):
            raise Refused(
                "That text is not set aside." if action == "restore" else "There is no such sentence."
            )
        if action == "text":
            changes = [SentenceChange(side, key, state_of(sentence), _reworded(state_of(sentence), texts[0]))]
        elif action == "split":
            changes = _split(side, sentence, texts, new_key)
        elif action == "merge":
            changes = _merge(side, sentence)
        else:
            restored = state_of(sentence) | {"id": sentence.label or _fresh_label(sentence)}
            changes = [SentenceChange(side, key, None, restored)]
        write_sentences(alignment, author, changes)
        change = links_following(alignment, changes, own=True)
        history.check_fresh(alignment, author, change.places)
        history.record(alignment, change, author, f"sentence-{action}")
        if realign:
            follow_up(alignment, author.user, change)

    history.write_once(locked_with_documents(alignment_id), author, write)


def _reworded(state: State, text: str, original: str | None = None, **details: Any) -> State:
    if len(text) > MAX_SENTENCE_CHARS:
        raise Refused(f"A sentence may have {MAX_SENTENCE_CHARS:,} characters at most.")
    if text == state["text"] and not details:
        return state
    original = original or state["original"] or state["text"]
    kept = {name: value for name, value in state["details"].items() if name != "extra"}
    return state | {
        "text": text,
        "original": None if original == text else original,
        "details": kept | details,
    }


def _following(sentence: Sentence) -> Sentence | None:
    return present_sentences(sentence.document_id).filter(key__gt=sentence.key).first()


def _split(side: Side, sentence: Sentence, texts: Sequence[str], new_key: int | None) -> list[SentenceChange]:
    before, share = state_of(sentence), len(texts[0]) / (len(texts[0]) + len(texts[1]))
    first = _reworded(before, texts[0], closes_cue=False)
    second = _reworded(before, texts[1], opens_cue=False, opens_turn=False)
    second |= {"key": _key_after(sentence, share, new_key), "id": _fresh_label(sentence)}
    if sentence.start is not None and sentence.end is not None:
        first["end"] = second["start"] = round(sentence.start + share * (sentence.end - sentence.start), 3)
    return [
        SentenceChange(side, sentence.key, before, first),
        SentenceChange(side, second["key"], None, second, joined=True),
    ]


def _key_after(sentence: Sentence, share: float, wanted: int | None) -> int:
    """Placing it by the share of the text leaves each part room in proportion to its length."""
    following = _following(sentence)
    stop = following.key if following else sentence.key + KEY_SPACING
    between = Sentence.objects.filter(document=sentence.document_id, key__gt=sentence.key, key__lt=stop)
    if wanted is not None:
        # The key of an undone split may return, since the client cannot know of it.
        aside = between.filter(key=wanted, state=Sentence.State.ASIDE)
        if not sentence.key < wanted < stop or aside.exists():
            raise Refused("The new key must be free, and between this sentence's and the next one's.")
        return wanted
    taken = set(between.values_list("key", flat=True))
    ideal = sentence.key + max(1, int(share * (stop - sentence.key)))
    for candidates in (range(ideal, stop), range(ideal - 1, sentence.key, -1)):
        if (key := next((key for key in candidates if key not in taken), None)) is not None:
            return key
    raise Refused("This sentence has been split too often to be split again.")


def _merge(side: Side, sentence: Sentence) -> list[SentenceChange]:
    if not (following := _following(sentence)):
        raise Refused("No sentence follows this one.")
    first, second = state_of(sentence), state_of(following)
    originals = [state["original"] or state["text"] for state in (first, second)]
    parts_of_one = first["original"] and first["original"] == second["original"]
    merged = _reworded(
        first,
        join_texts([first["text"], second["text"]]),
        first["original"] if parts_of_one else join_texts(originals),
        cues=sorted({*first["details"].get("cues", ()), *second["details"].get("cues", ())}),
        closes_cue=second["details"].get("closes_cue", True),
    )
    if first["end"] is not None and second["end"] is not None:
        merged["end"] = max(first["end"], second["end"])
    return [
        SentenceChange(side, sentence.key, first, merged),
        SentenceChange(side, following.key, second, None, joined=True),
    ]


def _fresh_label(sentence: Sentence) -> str:
    """An id for exports that no sentence of the document has had: `12a`, then `12b`."""
    rows = Sentence.objects.filter(document=sentence.document_id)
    nearest = rows.filter(key__lte=sentence.key).exclude(label="").order_by("key").last()
    stem = nearest.label if nearest else "0"
    taken = set(rows.filter(label__startswith=stem).values_list("label", flat=True))
    endings = (chr(ord("a") + count % 26) * (1 + count // 26) for count in range(len(taken) + 1))
    return next(stem + ending for ending in endings if stem + ending not in taken)
