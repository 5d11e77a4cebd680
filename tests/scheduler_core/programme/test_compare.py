from scheduler_core.programme.compare import compare
from scheduler_core.programme.facts import Facts
from scheduler_core.programme.plan import Plan, Session

from .small import paper, problem


def plan(**cells):
    return Plan(tuple(Session(c[:2], c[2:], tuple(papers)) for c, papers in cells.items()))


def test_two_plans_side_by_side():
    papers = [paper("1", "Ann"), paper("2", "Ann"), *map(paper, "34567")]
    one = plan(B1R1="134", B1R2="2", B2R1="56")
    other = plan(B1R1="143", B2R1="27", B2R2="5")
    found = compare(Facts(problem(*papers, slots=3)), one, other)
    assert [(change.paper, change.kind) for change in found.changes] == [
        ("2", "block"),
        ("3", "time"),
        ("4", "time"),
        ("5", "room"),
        ("6", "removed"),
        ("7", "added"),
    ]
    assert str(found.changes[0].message) == (
        "Moved from R2 at 09:00 (block B1) to R1 at 10:30 (block B2)"
    )
    assert (found.one.clashes, found.other.clashes) == (1, 0)
    assert [row[1:] for row in found.rules if row.rule.id == "H4"] == [(1, 0, 1, 0)]
    assert found.agreement == 3 / 4
    assert found.one.overlap > found.other.overlap
