"""The Celery app, which `confweb worker` runs."""

import logging
import os

from celery import Celery
from kombu.transport import sqlalchemy

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "confweb.settings")

# As a transport option, this would be handed on to SQLAlchemy, which refuses it.
sqlalchemy.Transport.polling_interval = 0.25

app = Celery("confweb")
app.config_from_object("django.conf:settings", namespace="CELERY")
app.autodiscover_tasks()


def wake_worker(task: str) -> bool:
    """False if the broker cannot be reached. No work is lost then: workers look for rows too."""
    try:
        app.send_task(task, retry=False, ignore_result=True)
    except Exception as error:
        logging.getLogger(__name__).info("The broker did not answer: %s", error)
        return False
    return True
