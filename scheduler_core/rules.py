"""Rules, their weights, and the violations that a plan is judged by."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

from scheduler_core.messages import Message

# A strength by name, or the cost of one violation.
Weight = str | int

STRENGTHS = {
    "off": Message("off"),
    "weak": Message("weak"),
    "medium": Message("medium"),
    "strong": Message("strong"),
}
# Keeps every sum of costs inside the kernels' 64-bit integers.
LARGEST_WEIGHT = 10_000_000


@dataclass(frozen=True)
class Rule:
    """`id` is also the rule's name in a settings sheet; `title` says what goes wrong."""

    id: str
    title: Message
    medium: int = 1
    hard: bool = False
    # Its strength until the organiser chooses one.
    default: str = "medium"
    # The id of a rule without which this one lapses.
    needs: str = ""

    def weight(self, chosen: Mapping[str, Weight]) -> int:
        """The cost of one violation. A hard rule is either counted (1) or off (0)."""
        if self.needs and chosen.get(self.needs) in (0, "off"):
            return 0
        weight = chosen.get(self.id, self.default)
        if isinstance(weight, str):
            scale = {"off": 0, "weak": max(1, self.medium // 4), "strong": 4 * self.medium}
            weight = scale.get(weight, self.medium)
        return min(weight, 1) if self.hard else weight


@dataclass(frozen=True)
class Violation:
    """One breach of a rule. For a hard rule, `cost` counts breaches and is not in the total.

    `items` are the ids of what was planned (papers), and `places` where it stands (sessions).
    """

    rule: Rule
    cost: int
    message: Message
    items: tuple[str, ...] = ()
    places: tuple[tuple[str, ...], ...] = ()


@dataclass(frozen=True)
class Report:
    """A plan's score.

    Attributes:
        violations: Every breach of a rule, each with its `rule.id`, `cost` and `message`.
    """

    violations: tuple[Violation, ...]

    @property
    def hard(self) -> int:
        """The number of breaches of hard rules."""
        return sum(v.cost for v in self.violations if v.rule.hard)

    @property
    def total(self) -> int:
        """The weighted cost of the soft rules. Lower is better."""
        return sum(v.cost for v in self.violations if not v.rule.hard)

    @property
    def feasible(self) -> bool:
        """Whether every hard rule is kept."""
        return self.hard == 0

    def by_rule(self) -> dict[Rule, list[Violation]]:
        """The violations of each broken rule."""
        grouped: dict[Rule, list[Violation]] = {}
        for violation in self.violations:
            grouped.setdefault(violation.rule, []).append(violation)
        return grouped

    def costs(self) -> dict[str, int]:
        """The cost of each broken rule, by id. A hard rule's figure counts its breaches."""
        return {rule.id: sum(v.cost for v in own) for rule, own in self.by_rule().items()}
