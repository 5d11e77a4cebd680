"""The plain questions of the Rules page, and the weights that each answer stands for."""

from __future__ import annotations

from django.utils.translation import gettext_lazy as _

from confweb.events.page_parts import Answer, Question
from scheduler_core.programme.rules import catalogue as rules
from scheduler_core.rules import Rule


def _all(strength: str, *weighed: Rule) -> dict[Rule, str]:
    return dict.fromkeys(weighed, strength)


_AUTHORS = rules.AUTHOR_CLASH, rules.AUTHOR_SAME_TIME
_LISTENERS = rules.HEAR, rules.HEAR_SAME_TIME
_ONE_ROOM = rules.RULE_GROUPS["SR1"]

QUESTIONS = (
    Question(
        _("Should co-authors be able to attend all of their papers?"),
        Answer(_("Yes, wherever it is possible"), _all("medium", *_AUTHORS)),
        Answer(_("Yes, but not at any price"), _all("weak", *_AUTHORS)),
        Answer(_("No, only the speaker must be there"), _all("off", *_AUTHORS)),
    ),
    Question(
        _("May a session mix topics?"),
        Answer(_("No, every talk lists its session's topic"), _all("medium", rules.WRONG_TOPIC)),
        Answer(_("Yes, topics are only a guide"), _all("off", rules.WRONG_TOPIC)),
    ),
    Question(
        _("Where sessions keep to one topic, should a topic stay in one room?"),
        Answer(_("Yes, that matters a lot"), _all("strong", *_ONE_ROOM)),
        Answer(_("Yes, where it comes easily"), _all("medium", *_ONE_ROOM)),
        Answer(_("It does not matter"), _all("off", *_ONE_ROOM)),
    ),
    Question(
        _("What matters more for related talks?"),
        Answer(_("That they share a session"), {rules.COHESION: "strong", rules.OVERLAP: "medium"}),
        Answer(_("Both alike"), _all("medium", rules.COHESION, rules.OVERLAP)),
        Answer(
            _("That they do not run in parallel"),
            {rules.COHESION: "medium", rules.OVERLAP: "strong"},
        ),
    ),
    Question(
        _("Should attendees be able to hear all the talks that they have marked?"),
        Answer(_("Yes, that matters a lot"), _all("strong", *_LISTENERS)),
        Answer(_("Yes, where it comes easily"), _all("medium", *_LISTENERS)),
        Answer(_("It does not matter"), _all("off", *_LISTENERS)),
    ),
    Question(
        _("May someone chair a talk from their own institution?"),
        Answer(_("No, never"), _all("medium", rules.CHAIR_COLLEAGUE)),
        Answer(_("Yes, that is fine"), _all("off", rules.CHAIR_COLLEAGUE)),
    ),
)
