"""Finding projects and bitexts by words of their names."""

import re
import unicodedata
from typing import TypeVar

from django.db.models import Model, Q, QuerySet

Row = TypeVar("Row", bound=Model)


def matching(rows: QuerySet[Row], words: str, *fields: str) -> QuerySet[Row]:
    """Those that hold every word in one of the fields, whatever its case."""
    for word in words.split():
        rows = rows.filter(Q(*((f"{field}__regex", _pattern(word)) for field in fields), _connector=Q.OR))
    return rows


def _pattern(word: str) -> str:
    # The databases fold case for ASCII alone, and file names from macOS have their accents apart.
    spellings = sorted({unicodedata.normalize(form, word) for form in ("NFC", "NFD")})
    return "|".join("".join(map(_any_case, spelling)) for spelling in spellings)


def _any_case(letter: str) -> str:
    cases = {
        case for case in (letter, letter.lower(), letter.upper(), letter.upper().lower()) if len(case) == 1
    }
    return f"[{''.join(sorted(cases))}]" if len(cases) > 1 else re.escape(letter)
