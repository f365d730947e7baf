"""The service that a log's callers got, where it has their waits and outcomes."""

from erlangcalc.calculators.log import terms as own
from erlangcalc.framework.formatter import Formatter
from erlangcalc.framework.results import Block, Figure, Heading
from erlangcalc.planning.call_log import CallLog


def figures(log: CallLog, target_time: float, fmt: Formatter) -> list[Figure]:
    terms = own.ANSWERED, own.ABANDONED, own.ANSWER_SPEED, own.HANDLE_TIME
    known = zip(terms, log.details.service, strict=True)
    found = [Figure(term, value) for term, value in known if value is not None]
    if (level := log.details.service_level(target_time)) is not None:
        text = f"{own.SERVICE_LEVEL.text(level, fmt)} in {fmt.period(target_time)}"
        found.append(Figure(own.SERVICE_LEVEL, level, text))
    return found


def working(log: CallLog, target_time: float, fmt: Formatter) -> list[Block]:
    service, sentences = log.details.service, []
    if service.answered is not None:
        sentences.append(
            f"Of {fmt.count(len(log), 'call')}, the log shows {fmt.number(service.answered)} "
            f"as answered and {fmt.number(service.abandoned or 0)} as abandoned. Any others "
            "were busy, failed or were sent elsewhere."
        )
    if (level := log.details.service_level(target_time)) is not None:
        sentences.append(
            f"The service level is the {fmt.count(round(level * len(log)), 'call')} answered "
            f"within {fmt.period(target_time)}, over all calls. A wait includes the ringing."
        )
    if service.handle_time is not None:
        sentences.append(
            "The handle time is the agent’s: talk, hold and wrap-up, as far as the log has them. "
            "The holding time is the line’s: queueing, ringing, talk and hold."
        )
    return [Heading("What the callers got"), *sentences] if sentences else []
