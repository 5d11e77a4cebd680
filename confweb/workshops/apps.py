from django.apps import AppConfig


class WorkshopsConfig(AppConfig):
    name = "confweb.workshops"

    def ready(self) -> None:
        from confweb.events import adapter
        from confweb.preferences import audiences
        from confweb.workshops.adapter import WorkshopAdapter
        from confweb.workshops.organisers import Organisers

        adapter.register(WorkshopAdapter())
        audiences.register(Organisers())
