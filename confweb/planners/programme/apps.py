from django.apps import AppConfig


class ProgrammeConfig(AppConfig):
    name = "confweb.planners.programme"

    def ready(self) -> None:
        from confweb.events.adapter import register
        from confweb.planners.programme.adapter import ProgrammeAdapter

        register(ProgrammeAdapter())
