from tests.confweb.preferences.conftest import conference, paper, url, visit

__all__ = ["conference", "paper", "url", "visit"]
