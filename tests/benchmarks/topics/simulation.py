"""M/M/106/106 at 90 E against Ciw (40x its calls a second), and peak memory by run length."""

from functools import partial

import ciw

from erlangcalc import erlang_b, simulate
from erlangcalc.simulation import studies
from erlangcalc.simulation.engine import System
from tests.benchmarks.timing import best_seconds, peak_megabytes, verdict

SERVERS, LOAD = 106, 90
OUR_CALLS, THEIR_CALLS, SHORT, LONG = 1_000_000, 20_000, 200_000, 2_000_000


def library(calls):
    return simulate(SERVERS, LOAD, 1, lines=SERVERS, calls=calls, seed=1).blocking


def tab(calls):
    """It also follows the number of busy lines over time."""
    study = studies.loss(System(SERVERS, LOAD, lines=SERVERS), calls, 1).finish()
    return study.estimates["blocking"]


def theirs():
    ciw.seed(1)
    network = ciw.create_network(
        arrival_distributions=[ciw.dists.Exponential(LOAD)],
        service_distributions=[ciw.dists.Exponential(1)],
        number_of_servers=[SERVERS],
        queue_capacities=[0],
    )
    ciw.Simulation(network).simulate_until_max_customers(THEIR_CALLS, method="Arrive")


def measure():
    for name, ours in (("`simulate`", library), ("Simulator tab", tab)):
        seconds, their_seconds = best_seconds(partial(ours, OUR_CALLS), theirs, rounds=3)
        rate, their_rate = OUR_CALLS / seconds, THEIR_CALLS / their_seconds
        found = ours(OUR_CALLS)
        yield {
            "Run": name,
            "Calls a second": f"{rate:,.0f}",
            "Ciw": f"{their_rate:,.0f}",
            "Times faster": f"{rate / their_rate:.0f}",
            "Target": verdict(rate >= 40 * their_rate),
            **{
                f"Peak, {n:,} calls": f"{peak_megabytes(partial(ours, n)):.1f} MB"
                for n in (SHORT, LONG)
            },
            "Blocking": f"{found.low:.3%} to {found.high:.3%}",
            "Erlang B": f"{erlang_b(SERVERS, LOAD):.3%}",
        }
