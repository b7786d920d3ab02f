"""A short scene in English and German. The German clock starts late and runs at another frame rate."""

from importlib.resources import files

from aligner_app.engine.bitext import Document
from aligner_app.engine.formats.documents import read_document

NAME = "Sample: The night train"

# The default method would find the clock by itself, and leave an anchor nothing to show.
RECIPE = {"method": "time"}


def documents() -> tuple[Document, Document]:
    english, german = (
        read_document((files(__name__) / name).read_bytes(), name)
        for name in ("night-train.en.srt", "night-train.de.srt")
    )
    return english, german
