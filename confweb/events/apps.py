from django.apps import AppConfig
from django.utils.translation import get_language, gettext

from scheduler_core.messages import use_translator


class EventsConfig(AppConfig):
    name = "confweb.events"

    def ready(self) -> None:
        use_translator(gettext, get_language)
