"""InterText: a bare `linkGrp` and two sentence documents. `xtargets` lists the `toDoc` side first."""

from collections.abc import Mapping

from ...bitext import Link
from ...bitext.aligned import AlignedBitext
from .. import intertext_xml
from ..bundles import OutputFile
from ..exchange.export import UNLINKED, Export, encoded_lines
from ..exchange.file_set import Documents, FileSet, GivenFile
from ..exchange.link_groups import LinkGroup
from ..exchange.linking import completed
from ..exchange.markup import DECLARATION, attributes, id_lists, with_linkable_ids
from ..safe_xml import parse_xml_text


def recognises(file: GivenFile) -> bool:
    return file.root_tag == "linkgrp"


def link_groups(file: GivenFile) -> list[LinkGroup]:
    return [LinkGroup(file, parse_xml_text(file.text, file.name))]


def read(file: GivenFile, file_set: FileSet, given: Documents | None) -> list[AlignedBitext]:
    [group] = link_groups(file)
    bitext = group.bitext(group.documents(file_set, given), _state, to_doc_first=True)
    bitext.name = file.stem.rsplit(".", 2)[0] if file.stem.count(".") >= 2 else file.stem
    return [completed(bitext)]


def _state(values: Mapping[str, str]) -> Link:
    extra = {"mark": values["mark"]} if "mark" in values else {}
    status = values.get("status")
    return Link((), (), confirmed=status == "man", extra=extra | (UNLINKED if status == "plain" else {}))


def write(export: Export) -> list[OutputFile]:
    """The names follow InterText's: `text.en.de.xml` links the versions `text.en.xml` and `text.de.xml`."""
    source, target = map(with_linkable_ids, export.documents)
    source_name, target_name = (f"{export.stem}.{side}.xml" for side in export.side_names)
    lines = [DECLARATION, f"<linkGrp {attributes({'toDoc': target_name, 'fromDoc': source_name})}>"]
    for link in export.covering_links():
        is_plain = link.extra.get("status") == "plain"
        values = {
            "type": f"{len(link.target)}-{len(link.source)}",
            "xtargets": ";".join(reversed(id_lists((source, target), link))),
            "status": "man" if link.confirmed else "plain" if is_plain else "auto",
        }
        if "mark" in link.extra:
            values["mark"] = link.extra["mark"]
        lines.append(f"<link {attributes(values)}/>")
    main_name = ".".join([export.stem, *export.side_names, "xml"])
    return [
        OutputFile(main_name, encoded_lines([*lines, "</linkGrp>"])),
        OutputFile(source_name, intertext_xml.write(source)),
        OutputFile(target_name, intertext_xml.write(target)),
    ]
