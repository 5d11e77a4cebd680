from django.apps import AppConfig


class RosterConfig(AppConfig):
    name = "confweb.planners.roster"

    def ready(self) -> None:
        from confweb.planners import adapter
        from confweb.planners.roster.adapter import RosterAdapter
        from confweb.planners.roster.volunteers import Volunteers
        from confweb.preferences import audiences

        adapter.register(RosterAdapter())
        audiences.register(Volunteers())
