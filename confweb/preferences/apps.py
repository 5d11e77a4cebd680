from django.apps import AppConfig


class PreferencesConfig(AppConfig):
    name = "confweb.preferences"

    def ready(self) -> None:
        from confweb.preferences.audiences import register
        from confweb.preferences.programme.audiences import Authors, Chairs

        register(Authors())
        register(Chairs())
