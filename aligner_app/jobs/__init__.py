"""Work for Celery workers. The rows are the truth; a message only carries a row's id."""
