from aligner_app.config.celery import app
from aligner_app.jobs.running import run_job
from aligner_app.jobs.services import RUN_TASK


@app.task(name=RUN_TASK)
def run(job_id: int) -> None:
    run_job(job_id)
