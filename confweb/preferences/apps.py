from django.apps import AppConfig


class PreferencesConfig(AppConfig):
    name = "confweb.preferences"

    def ready(self) -> None:
        from confweb.planners.programme.preferences.audiences import Authors, Chairs
        from confweb.preferences.audiences import register

        register(Authors())
        register(Chairs())
