"""How near each of an event's words is, in meaning, to a session."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from scheduler_core.programme.problem import Problem
from scheduler_core.programme.problem.presentations import Presentation
from scheduler_core.programme.problem.relatedness.encoder import Encoder
from scheduler_core.programme.problem.relatedness.model_files import Unavailable, model_files
from scheduler_core.programme.problem.relatedness.phrases import Vocabulary
from scheduler_core.programme.problem.relatedness.sentences import LENGTH, centred_vectors

# The model reads this many in about two seconds.
_MOST_WORDS = 4000


class WordMeanings:
    """It loads the model, so it is for a run and not for a page."""

    def __init__(self, problem: Problem, vocabulary: Vocabulary, encoder: Encoder) -> None:
        spellings = vocabulary.common_words(_MOST_WORDS)
        self._number = {stem: n for n, stem in enumerate(spellings)}
        self._words = encoder.of_words([*spellings.values(), "."])[:-1]
        ids = (paper.id for paper in problem.papers)
        self._papers = dict(zip(ids, centred_vectors(problem) / LENGTH, strict=True))

    def nearness(self, papers: Sequence[Presentation]) -> dict[str, float]:
        """By stem, the mean cosine with these papers. Empty if they have no vectors."""
        centre = np.mean([self._papers[own.paper] for own in papers], axis=0)
        if not centre.any():
            return {}
        return dict(zip(self._number, (self._words @ centre).tolist(), strict=True))


def word_meanings(problem: Problem, vocabulary: Vocabulary) -> WordMeanings | None:
    """None unless the model that read the papers is at hand."""
    if not problem.vectors:
        return None
    try:
        encoder = Encoder(model_files(lambda megabytes: False))
        if {own.model for own in problem.vectors.values()} != {encoder.name}:
            return None
        return WordMeanings(problem, vocabulary, encoder)
    except (Unavailable, OSError):
        return None
