"""Timing that lets two functions be compared on a machine whose speed wanders."""

import time
import tracemalloc


def seconds_in_turns(*functions, rounds):
    """Each function's times. They take turns, so a slow spell hits them alike."""
    times = [[] for _ in functions]
    for _ in range(rounds):
        for function, seconds in zip(functions, times, strict=True):
            start = time.perf_counter()
            function()
            seconds.append(time.perf_counter() - start)
    return times


def best_seconds(*functions, rounds=5):
    return [min(seconds) for seconds in seconds_in_turns(*functions, rounds=rounds)]


def peak_megabytes(function):
    tracemalloc.start()
    function()
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    return peak / 1e6


def verdict(met):
    return "met" if met else "MISSED"
