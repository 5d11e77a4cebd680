from django.apps import AppConfig


class RoomsConfig(AppConfig):
    name = "confweb.planners.rooms"

    def ready(self) -> None:
        from confweb.planners.adapter import register
        from confweb.planners.rooms.adapter import RoomsAdapter

        register(RoomsAdapter())
