from django.apps import AppConfig


class ProgrammeConfig(AppConfig):
    name = "confweb.planners.programme"

    def ready(self) -> None:
        from confweb.planners import adapter
        from confweb.planners.programme.adapter import ProgrammeAdapter
        from confweb.planners.programme.preferences.audiences import Authors, Chairs
        from confweb.preferences import audiences

        adapter.register(ProgrammeAdapter())
        audiences.register(Authors())
        audiences.register(Chairs())
