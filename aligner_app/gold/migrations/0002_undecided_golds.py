"""An undo in the editor could leave a gold finished although a stretch was undecided again."""

import json

from django.db import migrations


def holders(links, alignment_id):
    rows = links.filter(alignment=alignment_id).values_list("source", "target", "confirmed", "extra")
    return {
        (side, int(key)): row
        for row in rows
        for side, keys in zip(("source", "target"), row[:2], strict=True)
        for key in keys.split(",")
        if key
    }


def is_inside(place, parts):
    side, key = place
    return parts is None or any(part[side] and part[side][0] <= key <= part[side][1] for part in parts)


def unfinish(apps, schema_editor):
    links = apps.get_model("alignments", "Link").objects
    golds = apps.get_model("alignments", "Alignment").objects
    finished = apps.get_model("gold", "Provenance").objects.exclude(gold__finished_at=None)
    for gold, parts, read in list(finished.values_list("gold", "gold__parts", "sources")):
        sources = [holders(links, source) for source, _ in read] if len(read) > 1 else []
        for place, (_, _, confirmed, extra) in holders(links, gold).items() if sources else ():
            is_decided = confirmed and json.loads(extra or "{}").get("origin") not in ("agreed", "copied")
            is_disputed = len({source[place][:2] for source in sources if place in source}) > 1
            if is_disputed and not is_decided and is_inside(place, parts):
                golds.filter(pk=gold).update(finished_at=None)
                break


class Migration(migrations.Migration):
    dependencies = [("gold", "0001_initial"), ("alignments", "0003_receipts")]

    operations = [migrations.RunPython(unfinish)]
