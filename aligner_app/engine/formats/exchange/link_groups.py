"""Reads a `linkGrp`, which XCES and InterText share: links that name sentences by id."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace

from lxml import etree

from ...bitext import Document, Link, Note
from ...bitext.aligned import AlignedBitext
from ...errors import InputError
from ...text.language import language_code
from ..pairing import language_in_name
from .file_set import Documents, FileSet, GivenFile
from .markup import ID_ORDER

Element = etree._Element

_MOST_BROKEN = 0.1  # a larger share of links with missing sentences means that these are other documents


@dataclass(frozen=True, slots=True)
class LinkGroup:
    file: GivenFile
    element: Element

    def inherited(self, name: str) -> str:
        """XCES lets `cesAlign` name the documents for all its groups."""
        values = (element.get(name) for element in (self.element, *self.element.iterancestors()))
        return next(filter(None, values), "")

    @property
    def references(self) -> tuple[str, str]:
        return self.inherited("fromDoc"), self.inherited("toDoc")

    @property
    def languages(self) -> list[str | None]:
        stated = [language_code(self.inherited(name)) for name in ("fromLang", "toLang")]
        named = [language_in_name(path) for path in self.references]
        # A word in one name may be a language's code by chance; two different codes are not.
        return named if not any(stated) and all(named) and named[0] != named[1] else stated

    def found_in(self, file_set: FileSet) -> list[str | None]:
        names = [file_set.find(path, self.file.name) if path else None for path in self.references]
        if names[0] == names[1] and len(set(self.references)) == 2:
            # Found by its base name alone, it can be only one of the two.
            language = language_in_name(names[0] or "")
            return [names[0] if language and language == code else None for code in self.languages]
        return names

    def documents(self, file_set: FileSet, given: Documents | None) -> Documents:
        """The `fromDoc` and the `toDoc`; where they are not among the files, the given ones stand in."""
        first, second = names = self.found_in(file_set)
        if first and second:
            return file_set.document(first, self.languages[0]), file_set.document(second, self.languages[1])
        if given:
            languages = [document.language for document in given]
            return (given[1], given[0]) if self.languages == languages[::-1] != languages else given
        if not all(self.references):
            cause = f"line {self.element.sourceline}: the linkGrp does not name its fromDoc and toDoc"
            raise InputError(self.file.name, f"{cause}; give the source and the target document")
        missing = " and ".join(path for path, name in zip(self.references, names, strict=True) if not name)
        raise InputError(self.file.name, f"it needs {missing}, not found among the given files")

    def bitext(
        self, documents: Documents, state: Callable[[Mapping[str, str]], Link], to_doc_first: bool = False
    ) -> AlignedBitext:
        """`state` reads a link's attributes. A link that names a missing sentence loses its state."""
        positions = [positions_by_id(document) for document in documents]
        links, notes, broken = [], [], 0
        for element in self.element.iter("{*}link"):
            line = element.sourceline or 0
            halves = element.get("xtargets", "").split(";")
            if len(halves) != 2:
                cause = "a link's xtargets must be two lists of ids with a semicolon between them"
                raise InputError(self.file.name, f"line {line}: {cause}")
            ids = [half.split() for half in (halves[::-1] if to_doc_first else halves)]
            missing = [
                Note(f"a link names sentence {id}, which is not in {documents[side].name}", line)
                for side in (0, 1)
                for id in ids[side]
                if id not in positions[side]
            ]
            source, target = (
                tuple(positions[side][id] for id in ids[side] if id in positions[side]) for side in (0, 1)
            )
            link = Link((), ()) if missing else state(dict(element.items()))
            if not missing and (list(source) != sorted(source) or list(target) != sorted(target)):
                link = replace(link, extra={**link.extra, ID_ORDER: ";".join(halves)})
            links.append(replace(link, source=source, target=target))
            notes += missing
            broken += bool(missing)
        if broken > _MOST_BROKEN * len(links):
            others = f" (missing in all: {len(notes)}, in {broken} of {len(links)} links)"
            raise InputError(self.file.name, f"{notes[0]}{others * (len(notes) > 1)}")
        return AlignedBitext(*documents, links, name=self.file.stem, notes=notes)


def positions_by_id(document: Document) -> dict[str, int]:
    return {sentence.id: at for at, sentence in enumerate(document.sentences)}
