"""The three parts of f(i, j): topic score, author closeness and text similarity."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from copy import copy
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array, eye_array, hstack, kron

from scheduler_core.programme.problem import Person
from scheduler_core.programme.problem.areas import area_of
from scheduler_core.programme.problem.facts import Facts
from scheduler_core.programme.problem.people import People
from scheduler_core.programme.problem.relatedness.sentences import LENGTH, centred_vectors
from scheduler_core.programme.problem.relatedness.text import vectorise
from scheduler_core.search.arrays import ragged

# By the ranks that two papers give a topic.
TOPIC_SCORES = np.array([[6, 4, 2], [4, 3, 1], [2, 1, 1]], np.float32)
# Without a closeness sheet, a person is 1 from themself and this from a co-author.
CO_AUTHOR = 0.5
# Between two papers that have sentence vectors, those make this share of the text similarity.
SENTENCE_SHARE = 0.5

Rows = Sequence[int] | NDArray[np.int64]


class Parts(NamedTuple):
    topic: NDArray[np.float32]
    closeness: NDArray[np.float32]
    text: NDArray[np.float32]
    topics_bind: bool = True
    by_f: bool = False

    @property
    def total(self) -> NDArray[np.float32]:
        return self.topic + self.closeness + self.text


class Components:
    """Keeps factors only, so that memory is linear in papers.

    Withdrawn papers count too, so that a withdrawal leaves the others as related as they were.
    """

    def __init__(self, facts: Facts) -> None:
        papers = facts.problem.papers
        same = len(papers) == len(facts.papers) == len(facts.presentations)
        people = (
            facts.people if same else People(papers, facts.problem.chairs, facts.problem.people)
        )
        self.vectors, self.terms = vectorise(papers)
        self._sentences = centred_vectors(facts.problem)
        self._has_sentence = np.asarray(self._sentences.any(axis=1))

        self.topics_bind, self.by_f = facts.topics_bind, facts.relates_by_f
        levels = [[list(dict.fromkeys(paper.topics))[:3] for paper in papers]]
        if not facts.topics_bind:
            levels.append([list(dict.fromkeys(map(area_of, own))) for own in levels[0]])
        ranks, scores = zip(*map(_topic_factors, levels), strict=True)
        self._ranks = csr_array(hstack(ranks))
        self._scores = csr_array(hstack(scores) / len(levels))

        person = {key: n for n, key in enumerate(people.papers)}
        authors = ([person[key] for key in people.authors[paper.id]] for paper in papers)
        self._authors = _indicator(authors, len(person))
        self._closeness = _closeness(facts, people, person, self._authors)

    def of(self, rows: Rows) -> Components:
        """For these papers alone, numbered in this order."""
        own = copy(self)
        own.vectors, own._ranks, own._scores, own._authors = (
            table[rows] for table in (self.vectors, self._ranks, self._scores, self._authors)
        )
        own._sentences, own._has_sentence = self._sentences[rows], self._has_sentence[rows]
        return own

    def between(self, rows: Rows, columns: Rows | None = None) -> Parts:
        """Each part for these papers against those, or against all, by paper number."""
        chosen = slice(None) if columns is None else columns
        topic = (self._scores[rows] @ self._ranks[chosen].T).toarray().astype(np.float32)
        text = (self.vectors[rows] @ self.vectors[chosen].T).toarray()
        if self._sentences.shape[1]:
            meaning = self._sentences[rows] @ self._sentences[chosen].T / np.float32(LENGTH**2)
            both = self._has_sentence[rows][:, None] & self._has_sentence[chosen]
            text = np.maximum(0, text + both * np.float32(SENTENCE_SHARE) * (meaning - text))
        own = self._authors[rows].tocoo()
        reach = own.row, own.col, own.data
        for step in (self._closeness, csr_array(self._authors[chosen].T)):
            reach = _follow(*reach, step)
        closeness = np.zeros_like(text)
        np.maximum.at(closeness, reach[:2], reach[2])
        return Parts(topic, closeness, text, self.topics_bind, self.by_f)


def _topic_factors(ranked: list[list[str]]) -> tuple[csr_array, csr_array]:
    """Two tables with a row for each paper, whose product is the topic score."""
    topic = {name: n for n, name in enumerate(sorted({name for own in ranked for name in own}))}
    columns = ([3 * topic[name] + rank for rank, name in enumerate(own)] for own in ranked)
    ranks = _indicator(columns, 3 * len(topic))
    return ranks, csr_array(ranks @ kron(eye_array(len(topic)), TOPIC_SCORES)) if topic else ranks


def _indicator(rows: Iterable[list[int]], width: int) -> csr_array:
    starts, columns = ragged(rows)
    return csr_array((np.ones(len(columns), np.float32), columns, starts), (len(starts) - 1, width))


def _closeness(
    facts: Facts, people: People, person: dict[str, int], authors: csr_array
) -> csr_array:
    size = len(person)
    if facts.problem.closeness:
        given: dict[tuple[int, int], float] = {}
        for row in facts.problem.closeness:
            a, b = (person.get(people.key(Person(name))) for name in (row.person, row.other))
            if a is not None and b is not None:
                given[a, b] = given[b, a] = max(row.value, given.get((a, b), 0))
        where = np.array(list(given), np.int64).reshape(-1, 2).T
        others = csr_array((list(given.values()), tuple(where)), (size, size), dtype=np.float32)
    else:
        others = csr_array((authors.T @ authors) > 0, dtype=np.float32) * CO_AUTHOR
    return csr_array(others.maximum(eye_array(size, dtype=np.float32))) if size else others


def _follow(
    rows: NDArray[np.int64],
    columns: NDArray[np.int64],
    values: NDArray[np.float32],
    step: csr_array,
) -> tuple[NDArray[np.int64], NDArray[np.int64], NDArray[np.float32]]:
    """A sparse product that keeps each path apart, so that the largest can be taken."""
    onward = step[columns]
    paths = np.diff(onward.indptr)
    return np.repeat(rows, paths), onward.indices, np.repeat(values, paths) * onward.data
