from django.apps import AppConfig


class RosterConfig(AppConfig):
    name = "confweb.roster"

    def ready(self) -> None:
        from confweb.events import adapter
        from confweb.preferences import audiences
        from confweb.roster.adapter import RosterAdapter
        from confweb.roster.volunteers import Volunteers

        adapter.register(RosterAdapter())
        audiences.register(Volunteers())
