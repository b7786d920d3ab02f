"""Settings, URLs, Celery, WSGI, and what all the apps share."""
