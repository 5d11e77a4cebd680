from django.apps import AppConfig


class WorkshopsConfig(AppConfig):
    name = "confweb.planners.workshops"

    def ready(self) -> None:
        from confweb.planners import adapter
        from confweb.planners.workshops.adapter import WorkshopAdapter
        from confweb.planners.workshops.organisers import Organisers
        from confweb.preferences import audiences

        adapter.register(WorkshopAdapter())
        audiences.register(Organisers())
