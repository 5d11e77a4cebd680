"""Stage 1: groups of related parts that fit in one room."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import combinations, islice, product

from ortools.sat.python.cp_model import CpModel, LinearExpr

from scheduler_core.rooms.engine.encoding import Encoding
from scheduler_core.search.control import Control
from scheduler_core.search.exact import solve_exactly

Group = tuple[int, ...]

# The paper lists every candidate, but their number is exponential in a part's relatives.
_MOST_CANDIDATES = 60_000


class Relatives:
    """`seen[i][j]` is the level at which i sees j, for unpinned parts that could share a room."""

    def __init__(self, encoding: Encoding) -> None:
        self.blocks, pieces = encoding.facts.blocks, encoding.pieces
        self.length = [piece.length for piece in pieces]
        self.size = [piece.cluster.size for piece in pieces]
        self.seen: dict[int, dict[int, int]] = {n: {} for n, p in enumerate(pieces) if not p.pin}
        for row in encoding.facts.related:
            for i, j in product(encoding.numbers[row.source], encoding.numbers[row.target]):
                if i != j and i in self.seen and j in self.seen and self.fit((i, j)):
                    self.seen[i][j] = row.level

    def fit(self, group: Group) -> bool:
        sizes = [self.size[part] for part in group]
        sessions = sum(self.length[part] for part in group)
        return sessions <= self.blocks and max(sizes) - min(sizes) <= 1

    def candidates(self, part: int) -> Iterator[Group]:
        """The part with each choice of those that it sees, the fewest first."""
        others = sorted(self.seen[part], key=lambda other: -self.seen[part][other])
        found: list[tuple[Group, int]] = [((part,), 0)]
        for group, start in found:
            yield tuple(sorted(group))
            for number, other in enumerate(others[start:], start + 1):
                if self.fit(larger := (*group, other)):
                    found.append((larger, number))


def by_partitioning(relatives: Relatives, control: Control) -> tuple[list[Group], bool]:
    """The fewest candidates that hold each part once, and whether that is proved."""
    each = max(2, _MOST_CANDIDATES // max(1, len(relatives.seen)))
    lists = [list(islice(relatives.candidates(part), each + 1)) for part in relatives.seen]
    candidates = sorted(dict.fromkeys(g for own in lists for g in own), key=len, reverse=True)
    model, holding = CpModel(), defaultdict(list)
    chosen = [model.new_bool_var("") for _ in candidates]
    greedy: list[Group] = []
    covered: set[int] = set()
    for group, variable in zip(candidates, chosen, strict=True):
        for part in group:
            holding[part].append(variable)
        model.add_hint(variable, free := covered.isdisjoint(group))
        if free:
            covered.update(group)
            greedy.append(group)
    for variables in holding.values():
        model.add_exactly_one(variables)
    model.minimize(LinearExpr.sum(chosen))
    answer = solve_exactly(model, control, cp_model_presolve=False)
    if answer.values is None:
        return greedy, False
    groups = [g for g, own in zip(candidates, chosen, strict=True) if answer.values[own.index]]
    return groups, answer.status == "optimal" and all(len(own) <= each for own in lists)


def by_packing(relatives: Relatives, control: Control) -> tuple[list[Group], bool]:
    """Bins of parts that are all related, with the greatest sum of levels inside them.

    A bin is named by its first part, which removes the symmetry of the paper's numbered bins.
    """
    gain: Counter[tuple[int, int]] = Counter()
    for i, others in relatives.seen.items():
        for j, level in others.items():
            gain[min(i, j), max(i, j)] += level
    model = CpModel()
    inside = {pair: model.new_bool_var("") for pair in [*((i, i) for i in relatives.seen), *gain]}
    guests, homes = defaultdict(list), defaultdict(list)
    for (head, part), variable in inside.items():
        homes[part].append(variable)
        model.add_hint(variable, head == part)
        if head != part:
            guests[head].append(part)
    for variables in homes.values():
        model.add_exactly_one(variables)
    terms = [level * inside[pair] for pair, level in gain.items()]
    for head, parts in guests.items():
        space = (relatives.blocks - relatives.length[head]) * inside[head, head]
        model.add(sum(relatives.length[part] * inside[head, part] for part in parts) <= space)
        for one, other in combinations(sorted(parts), 2):
            both = inside[head, one], inside[head, other]
            if (one, other) not in gain:
                model.add_at_most_one(both)
                continue
            together = model.new_bool_var("")
            model.add_bool_and(both).only_enforce_if(together)
            model.add_hint(together, False)
            terms.append(gain[one, other] * together)
    model.minimize(-LinearExpr.sum(terms))
    answer = solve_exactly(model, control)
    bins = defaultdict(list)
    for (head, part), variable in inside.items():
        if answer.values[variable.index] if answer.values else head == part:
            bins[head].append(part)
    return [tuple(parts) for parts in bins.values()], answer.status == "optimal"
