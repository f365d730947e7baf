import numpy as np
from hypothesis import given, settings
from hypothesis import strategies as st

from erlangcalc.simulation import walks


@settings(max_examples=40, deadline=None, derandomize=True)
@given(st.integers(2, 17), st.integers(1, 600), st.sampled_from([0, 0.2, 1]), st.integers(0, 999))
def test_the_path_is_that_of_a_walk_step_by_step(size, length, density, seed):
    """With no density the chain is a cycle, on which a guessed stretch never meets the true one."""
    rng = np.random.default_rng(seed)
    step = np.roll(np.eye(size), 1, 1) + rng.random((size, size)) * (
        rng.random((size, size)) < density
    )
    step /= step.sum(axis=1, keepdims=True)
    expected = [seed % size]
    for draw in np.random.default_rng(seed).random(length):
        expected.append(int((np.cumsum(step[expected[-1]]) <= draw).sum()))
    found = walks.path(step, seed % size, length, np.random.default_rng(seed))
    assert found.tolist() == expected[1:]
