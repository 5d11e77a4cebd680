"""CoSPLib's rules as ours."""

from __future__ import annotations

from collections.abc import Sequence

from scheduler_core.programme.rules import catalogue as rules
from scheduler_core.rules import Weight

# The benchmark's name for each rule, by our id, in the order of the "parameters" sheet.
RULE_NAMES = {
    rules.TOPIC_BLOCK.id: "track_session",
    rules.TOPIC_ROOM.id: "track_room",
    rules.BLOCK_ROOM.id: "session_room",
    rules.SIMILAR_TOPICS.id: "similar_tracks",
    rules.TOPIC_ROOMS.id: "rooms_per_track",
    rules.TOPIC_PARALLEL.id: "parallel_track",
    rules.TOPIC_GAP.id: "consecutive_track",
    rules.TIME_ZONE.id: "time_zone",
    rules.ORDER.id: "order",
    rules.PAPER_BLOCK.id: "talk_session",
    rules.PAPER_ROOM.id: "talk_room",
    rules.AUTHOR_CLASH.id: "presenter_session",
    rules.HEAR.id: "attendee_session",
    rules.TOPIC_CHAIR.id: "chair",
    rules.AUTHOR_SAME_TIME.id: "presenter_slot",
    rules.HEAR_SAME_TIME.id: "attendee_slot",
}


def our_weights(given: Sequence[int]) -> dict[str, Weight]:
    """The instance's weights replace ours. Its presenter clashes are soft, so H4 is off."""
    off = [rule for rule in rules.SOFT_RULES if rule is not rules.STABILITY]
    weights: dict[str, Weight] = {rule.id: 0 for rule in (*off, rules.SPEAKER_CLASH)}
    return weights | dict(zip(RULE_NAMES, given, strict=True))
