"""Settings, URLs, Celery and WSGI: the wiring, which knows every app."""
