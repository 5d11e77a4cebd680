from django.apps import AppConfig


class RoomsConfig(AppConfig):
    name = "confweb.rooms"

    def ready(self) -> None:
        from confweb.events.adapter import register
        from confweb.rooms.adapter import RoomsAdapter

        register(RoomsAdapter())
