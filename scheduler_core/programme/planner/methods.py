"""The search methods by name."""

from __future__ import annotations

from scheduler_core.findings import InputError
from scheduler_core.messages import Message
from scheduler_core.planner import PROVE

METHODS = {
    "anneal": Message("Annealing (recommended)"),
    PROVE: Message("Prove how good it is (exact model)"),
    "start": Message("AllConf: start solution only"),
    "lsf": Message("AllConf: LSF, first improvement"),
    "lsb": Message("AllConf: LSB, best improvement"),
    "lsf-cn": Message("AllConf: LSF-CN, continuing where it was"),
    "lsf-ns": Message("AllConf: LSF-NS, continuing at the next session"),
    "lsf-nr": Message("AllConf: LSF-NR, continuing at the next room"),
    "lsf+": Message("AllConf: LSF+, two linked moves"),
    "sa": Message("AllConf: simulated annealing"),
    "greedy-swap": Message("By relatedness: greedy and swap"),
    "integer-programming": Message("By relatedness: integer programming"),
}
# These take an order of neighbourhoods, as in "lsf-nr:BCA".
ORDERED_METHODS = ("lsf", "lsb", "lsf-cn", "lsf-ns", "lsf-nr", "lsf+", "sa")
BEST_ORDER = "BCAD"
# These take the suffix BY_F instead, and then relate papers as Nishimura and others do.
RELATING_METHODS, BY_F = ("anneal", "greedy-swap", "integer-programming"), "F"


def parse_method(text: str) -> tuple[str, str]:
    """The method's name and its order of neighbourhoods, or BY_F."""
    name, _, order = (text or "anneal").partition(":")
    order = order.upper()
    if name not in METHODS:
        raise InputError(Message("The method must be one of: %(names)s.", names=tuple(METHODS)))
    if order == BY_F and name in RELATING_METHODS:
        return name, order
    if order and name not in ORDERED_METHODS:
        raise InputError(Message("This method has no neighbourhoods to put in order."))
    if len(set(order)) < len(order) or not set(order) <= set("ABCD"):
        raise InputError(Message("Use the letters A to D, each at most once."))
    return name, order or BEST_ORDER
