from django.apps import AppConfig


class ProgrammeConfig(AppConfig):
    name = "confweb.programme"

    def ready(self) -> None:
        from confweb.events.adapter import register
        from confweb.programme.adapter import ProgrammeAdapter

        register(ProgrammeAdapter())
