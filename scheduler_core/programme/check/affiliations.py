"""Affiliations that may be one institution."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterator

from scheduler_core.findings import Finding, about
from scheduler_core.messages import Message
from scheduler_core.programme.problem.facts import Facts
from scheduler_core.programme.problem.lookalikes.institutions import institution, plain_words
from scheduler_core.tables.names import name_key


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
        acronyms = {"".join(word[0] for word in plain_words(name)): name for name in own}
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
