from __future__ import annotations

from scheduler_core.programme.generate import english, japanese
from scheduler_core.programme.generate.vocabulary import Vocabulary


def vocabulary(language: str) -> Vocabulary:
    return (japanese if language.startswith("ja") else english).VOCABULARY
