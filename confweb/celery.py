"""The Celery app. Start a worker with `celery -A confweb.celery worker`."""

import os

from celery import Celery
from kombu.transport import sqlalchemy

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "confweb.settings")

# As a transport option, this would be handed on to SQLAlchemy, which refuses it.
sqlalchemy.Transport.polling_interval = 0.25

app = Celery("confweb")
app.config_from_object("django.conf:settings", namespace="CELERY")
app.autodiscover_tasks()
