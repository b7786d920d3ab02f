"""Runs the real command, and writes the files that the tests of `align` and `evaluate` share."""

import subprocess
import sys

ENGLISH = [
    "The harbour master counted 14 boats.",
    "One was missing.",
    "He rang the bell in the old tower until the whole village of Brekke had come down to the water.",
    "Nobody spoke.",
    "At 6 o'clock Ingrid saw a red sail.",
]
GERMAN = [
    "Der Hafenmeister zählte 14 Boote.",
    "Eines fehlte.",
    "Er läutete die Glocke im alten Turm, bis das ganze Dorf Brekke ans Wasser gekommen war.",
    "Niemand sprach.",
    "Um 6 Uhr sah Ingrid ein rotes Segel.",
]


def anchorline(folder, *arguments, python=()):
    command = [sys.executable, *python, "-m", "aligner_app", *map(str, arguments)]
    return subprocess.run(command, cwd=folder, capture_output=True, encoding="utf-8")


def write_lines(path, lines):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text("".join(f"{line}\n" for line in lines), encoding="utf-8")


def write_texts(folder, stem="boats"):
    write_lines(folder / f"{stem}.en.txt", ENGLISH)
    write_lines(folder / f"{stem}.de.txt", GERMAN)
    return f"{stem}.en.txt", f"{stem}.de.txt"
