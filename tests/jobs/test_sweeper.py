from datetime import timedelta

import pytest
from django.db import OperationalError, connection
from django.utils import timezone

from aligner_app.jobs import sweeper
from aligner_app.jobs.celery import app
from aligner_app.jobs.models import Job, Queue
from aligner_app.jobs.running import run_job

LONG_AGO = timezone.now() - timedelta(minutes=5)


def take_messages():
    with app.connection_for_write() as broker:
        queue = broker.SimpleQueue("interactive", no_ack=True)
        return [queue.get_nowait().payload[0][0] for _ in range(sweeper.message_count(Queue.INTERACTIVE))]


@pytest.fixture
def job(site):
    take_messages()
    return Job.objects.get(pk=site.post("/bitexts/sample/")["job"]["id"])


def test_the_message_carries_the_id_alone_and_a_second_delivery_does_nothing(job):
    assert take_messages() == [job.pk]
    run_job(job.pk)
    run_job(job.pk)
    job.refresh_from_db()
    assert (job.state, job.attempt, job.alignment.revision) == ("done", 1, 1)


def test_only_a_lost_message_is_sent_again(job):
    Job.objects.update(sent_at=LONG_AGO)
    sweeper.sweep()
    assert take_messages() == [job.pk]
    sweeper.sweep()
    assert take_messages() == [job.pk]


def test_a_job_that_keeps_losing_its_worker_fails(job):
    states = []
    for _ in range(sweeper.MOST_LOSSES):
        Job.objects.update(state="running", heartbeat_at=LONG_AGO)
        sweeper.sweep()
        states.append(Job.objects.get().state)
    assert states == ["queued", "queued", "failed"]


@pytest.mark.parametrize(("failures", "state"), [(2, "done"), (3, "failed")])
def test_a_job_whose_result_does_not_fit_on_the_disk_starts_again(job, failures, state):
    def refuse_the_result(execute, sql, parameters, *rest):
        if sql.startswith('UPDATE "jobs_job"') and "done" in parameters:
            raise OperationalError("database or disk is full")
        return execute(sql, parameters, *rest)

    for _ in range(failures):
        with connection.execute_wrapper(refuse_the_result):
            run_job(job.pk)
        assert not job.alignment.links.exists()
        Job.objects.update(heartbeat_at=LONG_AGO)
        sweeper.sweep()
    run_job(job.pk)
    job.refresh_from_db()
    assert (job.state, job.attempt, "disk" in job.error) == (state, 3, state == "failed")
