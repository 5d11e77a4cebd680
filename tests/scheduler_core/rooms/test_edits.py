from scheduler_core.rooms import editing
from scheduler_core.rooms.problem import Pin, Plan
from tests.scheduler_core.rooms.cases import PLAN, PROBLEM, schedule, with_cluster

A, B, C, D = PLAN.parts


def after(own, moves):
    plan, pins = editing.applied(own, moves)
    return {part.cluster[0]: (part.room, part.first) for part in plan.parts}, pins


def test_a_move_pushes_neighbours_aside_and_stays_inside_the_blocks():
    own = schedule()
    assert after(own, editing.move(own, D, "Nook", 4))[0] == {
        "A": ("Hall", 1),
        "B": ("Hall", 3),
        "C": ("Nook", 1),
        "=": ("Nook", 4),
    }
    assert after(own, editing.move(own, C, "Mid", 4))[0]["C"] == ("Mid", 2)


def test_a_pinned_neighbour_is_not_pushed():
    own = schedule(with_cluster(PROBLEM, "C", pinned=(Pin("Nook", 2),)))
    places, pins = after(own, editing.move(own, D, "Nook", 4))
    assert (places["C"], places["="], pins) == (("Nook", 2), ("Nook", 4), {})


def test_swaps_of_unequal_parts_and_of_rooms():
    own = schedule(with_cluster(PROBLEM, "C", pinned=(Pin("Nook", 2),)))
    places, pins = after(own, editing.swap(own, C, D))
    assert (places["C"], places["="], pins) == (("Nook", 1), ("Nook", 4), {"C": (Pin("Nook", 1),)})
    places, pins = after(own, editing.swap_rooms(own, "Nook", "Mid"))
    assert (places["C"], places["="], pins) == (("Mid", 2), ("Mid", 1), {"C": (Pin("Mid", 2),)})


def test_a_part_from_the_tray_takes_the_place_of_another():
    own = schedule(plan=Plan((A, C, D)))
    places, _ = after(own, editing.swap(own, editing.waiting(own, "B"), A))
    assert places == {"B": ("Hall", 1), "C": ("Nook", 2), "=": ("Nook", 1)}
