"""What the tests of Erlang's assumptions found, in words, and the model to use."""

from erlangcalc.calculators.log import terms as own
from erlangcalc.framework.formatter import Formatter
from erlangcalc.framework.results import Block, Heading, Notice
from erlangcalc.planning import assumptions
from erlangcalc.planning.assumptions import Arrivals, HoldingTimes

MODELS = {
    "random": "Erlang B",
    "unknown": "Erlang B",
    "bursty": "Peaked traffic",
    "smooth": "Erlang B or Engset",
}


def notices(arrivals: Arrivals, holding: HoldingTimes, fmt: Formatter) -> list[Notice]:
    """Return a line for each assumption that fails or is untested; if both hold, one to say so."""
    found = []
    if arrivals.verdict != "random":
        found.append(on_arrivals(arrivals, fmt))
    if holding.verdict != "exponential":
        found.append(on_holding_times(holding, fmt))
    fit = "The log fits Erlang B and C: arrivals are random and holding times are exponential."
    return found or [Notice(fit)]


def on_arrivals(found: Arrivals, fmt: Formatter) -> Notice:
    figure = f"dispersion {own.DISPERSION.text(found.dispersion, fmt)}"
    peakedness = own.PEAKEDNESS.text(found.peakedness, fmt)
    text = {
        "random": f"Calls arrive at random ({figure}), as Erlang B and C assume.",
        "bursty": f"Arrivals come in bursts ({figure}), so Erlang B and C are too optimistic. For "
        f"lines, use Peaked traffic with a peakedness of about {peakedness}.",
        "smooth": f"Arrivals are more even than random ({figure}), so Erlang B and C err on the "
        "safe side. If the callers are few, use Few sources (Engset).",
        "unknown": "The log has too few calls, or too coarse times, to test the arrivals. "
        "Erlang B is the usual choice.",
    }[found.verdict]
    return Notice(text, found.verdict == "bursty")


def on_holding_times(found: HoldingTimes, fmt: Formatter) -> Notice:
    figure = f"variation {own.VARIATION.text(found.variation, fmt)}"
    factor = own.WAIT_FACTOR.text((1 + found.variation**2) / 2, fmt)
    waits = f"expect mean waits of about {factor} times Erlang C’s. Erlang B is not affected."
    text = {
        "exponential": f"Holding times fit the exponential ({figure}), as Erlang C and A assume.",
        "more varied": f"Holding times vary more than exponential ones ({figure}): {waits}",
        "less varied": f"Holding times vary less than exponential ones ({figure}): {waits}",
        "other shape": f"Holding times are not exponential but vary about as much ({figure}), so "
        "Erlang C and A come close. Erlang B is not affected.",
        "unknown": "The log has too few calls, or too coarse times, to test the holding times.",
    }[found.verdict]
    return Notice(text, found.verdict == "more varied")


def working(arrivals: Arrivals, holding: HoldingTimes, fmt: Formatter) -> list[Block]:
    sure = fmt.share(1 - assumptions.CHANCE)
    blocks: list[Block] = [Heading("Are the arrivals random?")]
    if arrivals.verdict != "unknown":
        low, high = (own.DISPERSION.text(end, fmt) for end in arrivals.by_chance)
        blocks.append(
            f"Each of {fmt.count(arrivals.means.size, 'quarter hour')} is cut into five slots. "
            "The variance of their calls about a straight line, over their mean, is the "
            f"dispersion. Of Poisson logs like this one, {sure} give {low} to {high}, and "
            f"{fmt.number(assumptions.SMOOTH)} to {fmt.number(assumptions.BURSTY)} "
            "is near enough."
        )
    blocks += [on_arrivals(arrivals, fmt).text, Heading("Are the holding times exponential?")]
    if holding.verdict != "unknown":
        blocks.append(
            "The share of calls that have ended by a given time is at most "
            f"{fmt.share(holding.gap)} from the exponential’s. Of exponential logs this size, "
            f"{sure} stay within {fmt.share(holding.by_chance)}, and "
            f"{fmt.share(assumptions.NOTABLE_GAP)} is near enough."
        )
    return [*blocks, on_holding_times(holding, fmt).text]
