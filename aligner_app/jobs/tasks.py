from typing import Any

from celery.signals import task_prerun
from django.db import close_old_connections

from aligner_app.jobs.celery import app
from aligner_app.jobs.running import run_job
from aligner_app.jobs.services import RUN_TASK


@task_prerun.connect
def check_connection(**signal: Any) -> None:
    close_old_connections()  # the database may have dropped ours while we waited


@app.task(name=RUN_TASK)
def run(job_id: int) -> None:
    run_job(job_id)
