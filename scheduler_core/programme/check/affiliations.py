"""Affiliations that may be one institution."""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from functools import lru_cache

from rapidfuzz.distance import OSA

from scheduler_core.findings import Finding, about
from scheduler_core.messages import Message
from scheduler_core.programme.check.spelling import words
from scheduler_core.programme.problem.facts import Facts
from scheduler_core.tables.names import name_key

_FILLERS = frozenset(("the", "of", "and", "at", "for", "inc", "ltd", "co", "corp", "corporation"))
_SHORT_FORMS = {
    "univ": "university",
    "uni": "university",
    "u": "university",
    "inst": "institute",
    "tech": "technology",
    "natl": "national",
    "lab": "laboratory",
    "labs": "laboratories",
    "dept": "department",
    "centre": "center",
}
_OFTEN_MISTYPED = ("university", "institute", "technology", "laboratory")
_JAPANESE_FORMS = re.compile("株式会社|国立大学法人|国立研究開発法人|^株$|(?<=大)学")


@lru_cache(maxsize=1 << 14)
def _plain_words(affiliation: str) -> tuple[str, ...]:
    def plain(word: str) -> str:
        meant = (w for w in _OFTEN_MISTYPED if OSA.distance(word, w, score_cutoff=1) <= 1)
        return _SHORT_FORMS.get(word) or next(meant, _JAPANESE_FORMS.sub("", word))

    return tuple(filter(None, (plain(w) for w in words(affiliation) if w not in _FILLERS)))


def institution(affiliation: str) -> str:
    """Equal for spellings of one name. Order counts: there are two Washington universities."""
    return "".join(_plain_words(affiliation)) or name_key(affiliation)


def findings(facts: Facts) -> Iterator[Finding]:
    uses: Counter[str] = Counter()
    papers = defaultdict(list)
    homes: dict[str, dict[str, None]] = defaultdict(dict)
    for i, paper in facts.papers.items():
        for author in (author for author in paper.authors if author.affiliation):
            uses[author.affiliation] += 1
            papers[author.affiliation].append(i)
            homes[name_key(author.name)][author.affiliation] = None
    uses.update(chair.affiliation for chair in facts.problem.chairs if chair.affiliation)

    commonest: dict[str, str] = {}
    pairs = [
        (commonest.setdefault(institution(name), name), name) for name, _ in uses.most_common()
    ]
    # An acronym counts only where one person gave both forms.
    for own in (own for own in homes.values() if len(own) > 1):
        acronyms = {"".join(word[0] for word in _plain_words(name)): name for name in own}
        for name in (name for name in own if len(name) > 1 and institution(name) in acronyms):
            one, other = sorted((acronyms[institution(name)], name), key=lambda n: -uses[n])
            pairs.append((one, other))
    for one, other in dict.fromkeys(pairs):
        if name_key(one) != name_key(other):
            message = Message(
                "“%(one)s” and “%(other)s” may be the same affiliation.", one=one, other=other
            )
            advice = Message("If so, merge them, so that colleagues are recognised.")
            subjects = about("affiliation", [one, other]) + about("paper", papers[other])
            yield Finding("similar affiliations", "note", message, advice, subjects)
