"""A bundle's fields are the same memory in Python and in a kernel."""

import gc
import weakref

import numba
import numpy as np
import pytest

from scheduler_core.search.bundle import Bundle, Floats, Floats2, Ints, Ints2

# As kernels are compiled, but without the cache on disk.
kernel = numba.njit(_nrt=False, boundscheck=True)


class Tally(Bundle):
    count: int
    mean: float


class Board(Bundle):
    row: Ints
    step: int
    grid: Ints2
    tally: Tally
    shares: Floats
    weights: Floats2


def board(**fields):
    usual = {
        "row": [1, 2, 3],
        "step": -(2**62) - 1,
        "grid": np.arange(6).reshape(2, 3),
        "tally": Tally(count=7, mean=0.25),
        "shares": [0.5],
        "weights": np.arange(6).reshape(3, 2) / 4,
    }
    return Board(**usual | fields)


@kernel
def read(own, i, j):
    return own.row[j], own.step, own.grid[i, j], own.tally.mean, own.shares[0], own.weights[j, i]


@kernel
def shapes(own):
    return len(own.row), own.grid.shape, own.weights.shape


@kernel
def write(own):
    own.step += 1
    own.tally.count = own.step
    own.tally.mean = own.row[1]
    own.row[2] = 30
    own.grid[1, 0] = 40
    own.weights[2, 1] = 5


def test_a_kernel_reads_every_kind_of_field():
    assert read(board(), 1, 2) == (3, -(2**62) - 1, 5, 0.25, 0.5, 1.25)
    assert read(board(), 1, 0) == (1, -(2**62) - 1, 3, 0.25, 0.5, 0.25)
    assert shapes(board()) == (3, (2, 3), (3, 2))


def test_python_sees_what_a_kernel_wrote_and_nothing_else_changes():
    own, other = board(step=8), board(step=8)
    write(own)
    assert (own.step, own.tally.count, own.tally.mean) == (9, 9, 2.0)
    assert (type(own.step), type(own.tally.mean)) == (int, float)
    assert (own.row.tolist(), own.grid.tolist()) == ([1, 2, 30], [[0, 1, 2], [40, 4, 5]])
    assert own.weights.tolist() == [[0, 0.25], [0.5, 0.75], [1, 5]]
    assert (other.step, other.tally.count, other.row.tolist()) == (8, 7, [1, 2, 3])


def test_a_kernel_sees_fields_that_python_replaced_since_its_last_call():
    own = board()
    read(own, 0, 0)
    own.row, own.step, own.grid = [4, 5], 6, [[7, 8], [9, 10], [11, 12]]
    own.tally = Tally(count=0, mean=1.5)
    assert read(own, 1, 1)[:4] == (5, 6, 10, 1.5)
    assert shapes(own)[:2] == (2, (3, 2))


def test_a_fitting_array_is_shared_and_any_other_is_converted():
    row, narrow = np.arange(3), np.arange(6, dtype=np.int32).reshape(3, 2)
    own = board(row=row, grid=narrow.T, shares=np.arange(4)[::-2])
    assert (read(own, 1, 2)[2], read(own, 0, 1)[2], read(own, 0, 0)[4]) == (5, 2, 3.0)
    write(own)
    assert (row[2], narrow[0, 1]) == (30, 1)


def test_a_bundle_keeps_its_arrays_and_inner_bundles_alive():
    own = board(row=np.arange(3), tally=Tally(count=1, mean=2))
    held = [weakref.ref(own.row), weakref.ref(own.tally)]
    gc.collect()
    assert [one() is None for one in held] == [False, False]
    del own
    gc.collect()
    assert [one() is None for one in held] == [True, True]


def test_empty_arrays_keep_their_shape():
    assert shapes(board(row=[], grid=np.zeros((0, 4))))[:2] == (0, (0, 4))


def test_a_refused_array_leaves_the_field_as_it_was():
    own = board()
    with pytest.raises(TypeError, match="grid must have 2 dimensions"):
        own.grid = [1, 2]
    assert read(own, 1, 2)[2] == own.grid[1, 2] == 5


def test_every_field_must_be_given_and_no_other():
    with pytest.raises(TypeError, match="mean"):
        Tally(count=1)
    with pytest.raises(KeyError, match="total"):
        Tally(count=1, mean=0).total = 1


@pytest.mark.parametrize(("i", "j"), [(2, 0), (0, 3), (0, -1)])
def test_the_bounds_check_catches_an_index_outside_an_array(i, j):
    with pytest.raises(IndexError):
        read(board(), i, j)


def replace_array(own):
    own.row = own.row


def misspell(own):
    return own.rows


def take_row(own):
    return own.grid[0][0]


@pytest.mark.parametrize(
    ("function", "words"),
    [(replace_array, "cannot replace row"), (misspell, "rows"), (take_row, "for each axis")],
)
def test_a_kernel_that_misuses_a_field_does_not_compile(function, words):
    with pytest.raises((TypeError, numba.TypingError), match=words):
        kernel(function)(board())
