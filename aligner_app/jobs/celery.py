"""The Celery application: Redis where REDIS_URL is set, else a folder of message files."""

from typing import Any

from celery import Celery
from django.conf import settings


def broker_settings() -> dict[str, Any]:
    if settings.REDIS_URL:
        return {
            "broker_url": settings.REDIS_URL,
            "broker_transport_options": {
                "socket_connect_timeout": 1,
                "socket_timeout": 5,
                "max_retries": 0,
                "global_keyprefix": settings.REDIS_PREFIX,
            },
        }
    return {
        "broker_url": "memory://localhost",
        "broker_transport": "aligner_app.jobs.spool:Transport",
        "broker_transport_options": {"folder": str(settings.SPOOL_FOLDER)},
    }


app = Celery("anchorline")
app.add_defaults(broker_settings)
app.conf.update(
    task_ignore_result=True,
    task_publish_retry=False,  # the sweeper sends again, so a request never waits for the broker
    broker_connection_retry_on_startup=True,
    broker_connection_max_retries=None,
    worker_prefetch_multiplier=1,
    worker_enable_remote_control=False,
    worker_hijack_root_logger=False,
    worker_redirect_stdouts=False,
)
