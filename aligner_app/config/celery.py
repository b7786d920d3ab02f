"""The Celery application with every app's tasks, for workers."""

import os

from aligner_app.config.environment import SETTINGS_MODULE
from aligner_app.config.features import FEATURES
from aligner_app.jobs.celery import app

__all__ = ["app"]

os.environ.setdefault("DJANGO_SETTINGS_MODULE", SETTINGS_MODULE)
app.autodiscover_tasks(FEATURES)
