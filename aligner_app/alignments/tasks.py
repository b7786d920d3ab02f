from contextlib import suppress

from aligner_app.alignments import realigning
from aligner_app.alignments.models import Alignment
from aligner_app.alignments.scheduling import ALIGN, FOLLOW_UP, PREPARE_TASK
from aligner_app.jobs.celery import app
from aligner_app.jobs.running import handler

handler(ALIGN)(realigning.realign)
handler(FOLLOW_UP)(realigning.realign)


@app.task(name=PREPARE_TASK)
def prepare(alignment_id: int, key: int = 0) -> None:
    with suppress(Alignment.DoesNotExist):
        realigning.prepare(alignment_id, key)
