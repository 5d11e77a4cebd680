"""The papers' sentence vectors, which a problem carries so that everything scores it alike."""

from __future__ import annotations

import re
from base64 import b64decode, b64encode
from collections.abc import Sequence
from contextlib import closing
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from scheduler_core.findings import Finding
from scheduler_core.messages import Message
from scheduler_core.programme.problem import Paper, Problem, SentenceVector
from scheduler_core.programme.problem.relatedness.encoder import Encoder, VectorCache, digest
from scheduler_core.programme.problem.relatedness.model_files import (
    Unavailable,
    is_off,
    model_files,
)
from scheduler_core.search.control import Control, Progress

# Vectors have this length and whole entries, so their products are exact on every processor.
LENGTH = 2048
# Fewer papers have no meaningful centre.
_FEWEST_PAPERS = 8
_ENGLISH = re.compile(r"\b(?:the|of|and|for|with|to|from|on|by|we|is|using)\b", re.IGNORECASE)


def english_papers(papers: Sequence[Paper]) -> list[Paper]:
    """Those in Latin letters, if they are a third of all, and a fair share is surely English."""
    texts = ((paper, f"{paper.title} {paper.abstract[:400]}") for paper in papers)
    latin = [(p, text) for p, text in texts if 10 * sum(c > "\u036f" for c in text) < len(text)]
    sure = sum(bool(_ENGLISH.search(text)) for _, text in latin)
    enough = len(latin) >= max(_FEWEST_PAPERS, len(papers) / 3) and 3 * sure >= len(latin)
    return [paper for paper, _ in latin] if enough else []


def with_vectors(problem: Problem, control: Control) -> tuple[Problem, list[Finding]]:
    """The same object where nothing had to change, as after a stop."""
    papers = [] if is_off() else english_papers(problem.papers)
    if not papers:
        return replace(problem, vectors={}) if problem.vectors else problem, []

    def go_on(note: Message) -> bool:
        control.on_progress(Progress("compiling", note=note))
        return not control.should_stop()

    def downloaded(megabytes: int) -> bool:
        return go_on(Message("Downloading the sentence model, once: %(size)s MB…", size=megabytes))

    vectors: dict[str, SentenceVector] = {}
    try:
        encoder = Encoder(model_files(downloaded), control.threads)
        with closing(VectorCache()) as cache:
            for paper in papers:
                marks, known = (encoder.name, *_marks(paper)), problem.vectors.get(paper.id)
                if known and (known.model, known.heading, known.abstract) == marks:
                    vectors[paper.id] = known
                    continue
                if (values := cache.get(key := " ".join(marks))) is None:
                    counts = {"done": len(vectors), "all": len(papers)}
                    if not go_on(Message("Reading the papers: %(done)s of %(all)s…", **counts)):
                        return problem, []
                    cache.put(key, values := encoder.vector(_heading(paper), paper.abstract))
                vectors[paper.id] = SentenceVector(*marks, b64encode(values).decode())
    except (Unavailable, OSError) as error:
        if control.should_stop() or all(_vector_of(problem, paper) for paper in papers):
            return problem, []
        reason = error.args[0] if isinstance(error, Unavailable) else Message("It cannot be read.")
        message = Message(
            "The sentence model is not at hand, so papers are compared by words alone."
        )
        finding = Finding("words alone", "warning", message, reason)
        return replace(problem, vectors={}) if problem.vectors else problem, [finding]
    return problem if vectors == problem.vectors else replace(problem, vectors=vectors), []


def centred_vectors(problem: Problem) -> NDArray[np.float32]:
    """A row for each paper, of zeros where it has no vector. With none at all, no columns.

    What all of an event's papers share says nothing of their sessions, so it is taken out.
    """
    found = {n: own for n, p in enumerate(problem.papers) if (own := _vector_of(problem, p))}
    if len(found) < _FEWEST_PAPERS:
        return np.zeros((len(problem.papers), 0), np.float32)
    rows = np.array(
        [np.frombuffer(b64decode(own.values), np.int8) for own in found.values()], float
    )
    rows /= np.linalg.norm(rows, axis=1, keepdims=True)
    rows -= rows.mean(axis=0)
    rows /= np.maximum(1e-6, np.linalg.norm(rows, axis=1, keepdims=True))
    table = np.zeros((len(problem.papers), rows.shape[1]), np.float32)
    table[list(found)] = np.rint(LENGTH * rows)
    return table


def _vector_of(problem: Problem, paper: Paper) -> SentenceVector | None:
    """Until the next run, a vector outlasts an edit of either the title or the abstract."""
    if (own := problem.vectors.get(paper.id)) is None:
        return None
    heading, abstract = _marks(paper)
    return own if own.heading == heading or (abstract and own.abstract == abstract) else None


def _heading(paper: Paper) -> str:
    return "; ".join((paper.title, *paper.keywords))


def _marks(paper: Paper) -> tuple[str, str]:
    return digest(_heading(paper))[:16], paper.abstract and digest(paper.abstract)[:16]
