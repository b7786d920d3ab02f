"""Whether this process can reach the database and the broker."""

from django.db import DatabaseError, InterfaceError, connection

from aligner_app.jobs.models import Queue
from aligner_app.jobs.sweeper import message_count


def health() -> dict[str, bool]:
    return {"database": _database_answers(), "broker": _broker_answers()}


def _database_answers() -> bool:
    try:
        with connection.cursor() as cursor:
            cursor.execute("SELECT 1 FROM django_migrations LIMIT 1")
    except (DatabaseError, InterfaceError):
        return False
    return True


def _broker_answers() -> bool:
    try:
        message_count(Queue.INTERACTIVE)
    except Exception:  # each transport has failures of its own
        return False
    return True
