import logging
import threading
import time
from typing import Any

from celery.signals import worker_ready
from django.db import connection

from aligner_app.jobs.celery import app
from aligner_app.jobs.running import handler
from aligner_app.transfer.exporting.running import EXPORT, export_in_job
from aligner_app.transfer.exporting.sharing import HELP_TASK, help_with
from aligner_app.transfer.importing.pairing import SORT
from aligner_app.transfer.importing.running import READ, read_in_job, sort_in_job
from aligner_app.transfer.storage import clear_expired

log = logging.getLogger(__name__)

CLEARING_SECONDS = 3600

handler(SORT)(sort_in_job)
handler(READ)(read_in_job)
handler(EXPORT)(export_in_job)

app.task(name=HELP_TASK)(help_with)


@worker_ready.connect
def start_clearing(**signal: Any) -> None:
    threading.Thread(target=_keep_clearing, daemon=True).start()


def _keep_clearing() -> None:
    while True:
        try:
            clear_expired()
        except Exception as error:
            log.warning("Old uploads cannot be cleared just now: %s", type(error).__name__)
        connection.close()
        time.sleep(CLEARING_SECONDS)
