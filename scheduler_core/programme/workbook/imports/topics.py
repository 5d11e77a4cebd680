"""One spelling for each topic."""

from __future__ import annotations

from collections import Counter

from scheduler_core.messages import Message
from scheduler_core.programme.problem import Problem
from scheduler_core.programme.problem.areas import rename_session_topics, rename_topics
from scheduler_core.programme.problem.plan import Plan
from scheduler_core.tables.book import Book
from scheduler_core.tables.names import name_key


def unify_topics(book: Book, problem: Problem, plan: Plan | None) -> tuple[Problem, Plan | None]:
    """Topics that differ only in case, width or spacing take the listed or commonest spelling."""
    listed = [topic.name for topic in problem.topics]
    used = Counter(topic for paper in problem.papers for topic in paper.topics)
    named = [topic for chair in problem.chairs for topic in chair.topics]
    named += [name for pair in problem.similar_topics for name in (pair.topic, pair.other)]
    named += [wish.topic for wish in problem.wishes]
    named += [session.topic for session in plan.sessions] if plan else []
    best: dict[str, str] = {}
    spelling = {
        name: best.setdefault(name_key(name).rstrip(".。"), name)
        for name in (*listed, *(name for name, _ in used.most_common()), *named)
    } | {name: name for name in listed}
    if not (others := [name for name in spelling if spelling[name] != name]):
        return problem, plan
    for name in others:
        message = Message(
            "The topic “%(name)s” is taken for “%(topic)s”.", name=name, topic=spelling[name]
        )
        book.report("note", message, kind="topic spelling")
    return rename_topics(problem, spelling), plan and rename_session_topics(plan, spelling)
