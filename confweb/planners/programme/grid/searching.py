"""Finding talks by person, title or topic."""

from __future__ import annotations

from confweb.events import caching
from confweb.planners.programme.results import facts_of, timetable_of
from confweb.runs.results import Result
from scheduler_core.programme.exports.index import fold
from scheduler_core.tables.names import name_key


def _folded(text: str) -> str:
    """Without case, width, spaces or Latin accents."""
    return fold(name_key(text))


def _texts(result: Result) -> dict[str, str]:
    """What each paper can be found by, in running order, with unplaced papers last."""
    papers, talks = facts_of(result).presentations, timetable_of(result).talks
    texts = {}
    for i in dict.fromkeys((*talks, *papers)):
        paper = papers[i]
        words = [i, paper.number, paper.title, paper.speaker, *paper.keywords]
        words += [paper.format, paper.group, paper.track, paper.award]
        words += [text for author in paper.authors for text in (author.name, author.affiliation)]
        if talk := talks.get(i):
            words += [talk.session.topic, talk.session.title, talk.session.chair]
        else:
            words += paper.topics
        texts[i] = _folded("|".join(words))
    return texts


def search(result: Result, query: str) -> list[str]:
    """The papers that have every word of the query. A chair finds the talks that they chair."""
    words = [_folded(word) for word in query.split()]
    texts = caching.local(("search", *result.key), lambda: _texts(result))
    return [i for i, text in texts.items() if all(word in text for word in words)]
