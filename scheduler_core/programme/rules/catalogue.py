"""The programme's rules and their default weights.

The scale puts people's clashes first, then what a committee would notice, then relatedness.
"""

from __future__ import annotations

from scheduler_core.messages import Message
from scheduler_core.rules import Rule

CLOSED_ROOM = Rule("H1", Message("A closed room is used"), hard=True)
UNPLACED = Rule("H2", Message("A paper is not placed exactly once"), hard=True)
BROKEN_CHAIN = Rule("H3", Message("Talks that asked to be consecutive are apart"), hard=True)
SPEAKER_CLASH = Rule("H4", Message("Two talks by one speaker run at the same time"), hard=True)
WRONG_TOPIC = Rule("H5", Message("A paper does not list its session's topic"), hard=True)
OVER_CAPACITY = Rule("H6", Message("A session holds more than it can"), hard=True)
SHORT_BREAK = Rule("H7", Message("A session runs into lunch or a fixed item"), hard=True)
CHAIR_TWICE = Rule("H8", Message("A chair has two sessions at once"), hard=True)
CHAIR_COLLEAGUE = Rule("H9", Message("A chair's session has a colleague's paper"), hard=True)
CHAIR_OWN_PAPER = Rule("H10", Message("A chair's session has the chair's own paper"), hard=True)
CHAIR_ELSEWHERE = Rule("H11", Message("A chair's paper runs in another room"), hard=True)
CHAIR_AWAY = Rule("chair availability", Message("A chair is away or overbooked"), hard=True)
MOVED_PIN = Rule("pin", Message("A pinned paper is not at its pin"), hard=True)
ROOM_CLASH = Rule("room clash", Message("A room holds two sessions at once"), hard=True)
WRONG_FORMAT = Rule("format", Message("A presentation is in a block for other formats"), hard=True)
MIXED_FORMATS = Rule("mixed formats", Message("A session mixes formats that do not mix"), hard=True)
MIXED_TRACKS = Rule("track", Message("A session mixes tracks"), hard=True)
GROUP = Rule("group", Message("An organised session is broken up or shared"), hard=True)
SPEAKER_BOARDS = Rule("speaker boards", Message("A speaker's posters are apart"), hard=True)
PAIR_MUST = Rule("pair must", Message("A rule between two papers is broken"), hard=True)

AUTHOR_CLASH = Rule("SR4", Message("An author has papers in parallel sessions"), 10_000)
AUTHOR_SAME_TIME = Rule("SR4 same time", Message("An author's talks overlap in time"), 4_000)
LOOKALIKE = Rule(
    "similar names", Message("Names that are likely one person's are in parallel sessions"), 5_000
)
UNAVAILABLE = Rule("SR6", Message("A speaker cannot attend at that time"), 10_000)
TIME_ZONE = Rule("time zone", Message("A remote speaker talks at a bad hour"), 1_000)
TOPIC_CHAIR = Rule(
    "topic chair", Message("Topics with one chair run in parallel"), 10_000, needs="H5"
)
SPLIT_CHAIN = Rule("SR7", Message("Consecutive talks are split by a break"), 4_000)
PAIR_PREFER = Rule("pair prefer", Message("A wish about two papers is not met"), 3_000)
POSTER_AFTER_TALK = Rule("poster after talk", Message("A poster does not follow its talk"), 500)
HEAR = Rule("wants to hear", Message("Talks that someone wants to hear are in parallel"), 100)
HEAR_SAME_TIME = Rule(
    "wants to hear same time", Message("Talks that someone wants to hear overlap in time"), 400
)
SIMILAR_TOPICS = Rule("SR2", Message("Similar topics run in parallel"), 1_600, needs="H5")
TOPIC_ROOMS = Rule("SR1 rooms", Message("A topic is spread over several rooms"), 200, needs="H5")
TOPIC_PARALLEL = Rule(
    "SR1 parallel", Message("A topic runs in parallel with itself"), 300, needs="H5"
)
TOPIC_GAP = Rule("SR1 gaps", Message("A topic's sessions are not consecutive"), 200, needs="H5")
TOPIC_RANK = Rule("topic rank", Message("A paper is not under its first topic"), 300, needs="H5")
ORDER = Rule("order", Message("A topic's papers are out of their given order"), 2_000, needs="H5")
OVERFULL = Rule("SS3", Message("A session is longer than usual"), 600)
THIN = Rule("thin session", Message("A session is less than half full"), 1_200)
LATE_START = Rule("SS2", Message("A session starts later than the others"), 100)
EMPTY_SESSION = Rule("SS1", Message("An empty session falls in the midst of the event"), 8)
AFFILIATION = Rule(
    "affiliation", Message("A session has too many papers of one affiliation"), 6_000
)
AUTHOR_APART = Rule("SR3", Message("An author's talks in a session are not adjacent"), 100)
AUTHOR_REPEATS = Rule("SR5", Message("A session has several papers by one author"), 20)
PAPER_BLOCK = Rule("paper block wish", Message("A paper is in a block to avoid"), 400)
PAPER_ROOM = Rule("paper room wish", Message("A paper is in a room to avoid"), 400)
TOPIC_BLOCK = Rule("topic block wish", Message("A topic is in a block to avoid"), 400, needs="H5")
TOPIC_ROOM = Rule("topic room wish", Message("A topic is in a room to avoid"), 400, needs="H5")
BLOCK_ROOM = Rule("block room wish", Message("A room is used in a block to avoid"), 400)
AUDIENCE = Rule("audience", Message("A session's audience does not fit its room"), 100)
SPREAD = Rule("even days", Message("A day is fuller than the others"), 200)
BOARD_NEIGHBOURS = Rule("board neighbours", Message("Neighbouring posters could be closer"), 24)
COHESION = Rule("cohesion", Message("A session's papers could be more closely related"), 12)
OVERLAP = Rule("overlap", Message("Related papers run in parallel"), 16)
STABILITY = Rule("stability", Message("A paper moved from where it was"), 160)
# Chairs come after the search, so an open session is listed but does not count in the cost.
NO_CHAIR = Rule("no chair", Message("A session has no chair"), 0)

RULES = tuple(rule for rule in list(globals().values()) if isinstance(rule, Rule))
# What an organiser can weigh.
SOFT_RULES = tuple(rule for rule in RULES if not rule.hard and rule.medium)
# Only these and the hard rules move a talk when the programme is planned again with few changes.
GRAVE_RULES = (*(rule for rule in SOFT_RULES if rule.medium >= PAIR_PREFER.medium), TIME_ZONE)
# These measure degree: nearly every session has some cost, so pages do not mark them as faults.
GRADED_RULES = (COHESION, OVERLAP, BOARD_NEIGHBOURS)
# A settings sheet may weigh the parts of a rule under one name.
RULE_GROUPS = {
    "SR1": (TOPIC_ROOMS, TOPIC_PARALLEL, TOPIC_GAP),
    "room and block wishes": (PAPER_BLOCK, PAPER_ROOM, TOPIC_BLOCK, TOPIC_ROOM, BLOCK_ROOM),
}
