"""The marks by which subtitles show descriptions and speakers."""

import re

BRACKETED = re.compile(
    r"\[[^\[\]]*\]|\([^()]*\)|（[^（）]*）|【[^【】]*】|［[^［］]*］|(?<![\w*])\*[^*]+\*(?![\w*])"
)
DASH = re.compile(r"(?:[-‐‑–—－](?![-–—])|>>+)\s*")
NAME = re.compile(r"([^\W\d_][\w'’.#&/ -]{0,30}?) ?[:：](?:\s+|$|(?=[^\d/]))")

_RIGHT_TO_LEFT = re.compile("[\u05d0-\u05ea\u0620-\u064a]")
_MIRRORED = re.compile(r"([.,!?:،؟]{1,3})([^.,!?:،؟].*?)( ?-)?")


def without_dash(line: str) -> str:
    dash = DASH.match(line)
    is_minus = line[:1] == "-" and re.match(r"-\d+ ?[°%]", line)
    return line[dash.end() :] if dash and not is_minus else line


def in_logical_order(text: str) -> str:
    """For players that know no right-to-left text, Hebrew and Arabic lines carry their stop in front."""
    return "\n".join(map(_unmirrored, text.split("\n"))) if _RIGHT_TO_LEFT.search(text) else text


def _unmirrored(line: str) -> str:
    mirrored = _MIRRORED.fullmatch(line)
    if not mirrored or not _RIGHT_TO_LEFT.search(line) or line.endswith(tuple(".,!?،؟")):
        return line
    return f"{'- ' if mirrored[3] else ''}{mirrored[2].strip()}{mirrored[1][::-1]}"
