"""Seeded calls, logged in many ways, give those calls or a question that leads to them."""

import csv
import datetime as dt
import io
import random
from dataclasses import dataclass

import pytest

from erlangcalc.importing import reading
from erlangcalc.importing.profiles import LOG
from tests.importing.support import outcomes, source_of

SEEDS = range(70)
EPOCH = dt.datetime(1970, 1, 1)


@dataclass(frozen=True)
class Call:
    number: int
    start: dt.datetime
    wait: int
    talk: int
    hold: int
    wrap: int

    @property
    def length(self):
        return self.wait + self.talk + self.hold

    def at(self, seconds):
        return self.start + dt.timedelta(seconds=seconds)

    def unix(self, seconds=0):
        return int((self.at(seconds) - EPOCH).total_seconds())

    def answer(self, form="%F %T"):
        return f"{self.at(self.wait):{form}}" if self.talk else ""

    def end(self, form="%F %T"):
        return f"{self.at(self.length):{form}}"


def truth(rng):
    start, calls = dt.datetime(2026, 3, 17, rng.choice([9, 14, 23])), []
    for number in range(1, rng.choice([8, 30, 250])):
        start += dt.timedelta(seconds=rng.randint(1, 200))
        parts = 25 + round(rng.expovariate(1 / 180)), rng.choice([0, 0, 40]), rng.randint(10, 60)
        is_answered = number % 5 != 3
        calls.append(Call(number, start, rng.randint(2, 60), *(p * is_answered for p in parts)))
    return calls


def clock(seconds):
    return f"{seconds // 3600:02}:{seconds // 60 % 60:02}:{seconds % 60:02}"


def asterisk_records(call, rng):
    """A queue reaches its agent through a Local channel, whose halves have ids of their own."""

    def record(number, channel, other, app, late):
        return {
            "accountcode": "",
            "src": f"212555{call.number:04}",
            "dst": "600",
            "dcontext": "from-trunk",
            "clid": '"Smith, J" <5>',
            "channel": channel,
            "dstchannel": other,
            "lastapp": app,
            "lastdata": "sales,t",
            "start": f"{call.at(late)}",
            "answer": call.answer(),
            "end": call.end(),
            "duration": call.length - late,
            "billsec": call.talk + call.hold,
            "disposition": "ANSWERED" if call.talk else "NO ANSWER",
            "amaflags": "DOCUMENTATION",
            "uniqueid": f"{call.unix(late) - 3600}.{3 * call.number + number}",
            "userfield": "",
        }

    local = f"Local/201@from-queue-{call.number:08x}"
    yield record(0, f"PJSIP/trunk-{call.number:08x}", f"{local};1", "Queue", 0)
    if rng.random() < 0.6:
        yield record(2, f"{local};2", f"PJSIP/201-{call.number + 4096:08x}", "Dial", 1)


def as_table(records, rng, needed, *, fixed_order=True):
    """With no header, or under one with its columns shuffled and some of them gone."""
    names = list(records[0])
    if fixed_order and rng.random() < 0.5:
        return [list(record.values()) for record in records]
    names = [name for name in names if name in needed or rng.random() < 0.7]
    rng.shuffle(names)
    return [names, *([record[name] for name in names] for record in records)]


def asterisk(calls, rng):
    records = [record for call in calls for record in asterisk_records(call, rng)]
    return as_table(records, rng, ("start", "duration", "channel", "dstchannel"))


def cucm(calls, rng):
    records = [
        {
            "cdrRecordType": 1,
            "globalCallID_callManagerId": call.number % 2 + 1,
            "globalCallID_callId": 5000 + call.number // 2,
            "dateTimeOrigination": call.unix(),
            "callingPartyNumber": 2125550000 + rng.randint(0, 9999),
            "finalCalledPartyNumber": rng.choice([1100, 1215, 2030]),
            "dateTimeConnect": call.unix(call.wait) if call.talk else 0,
            "dateTimeDisconnect": call.unix(call.length),
            "duration": call.talk + call.hold,
        }
        for call in calls
    ]
    needed = "dateTimeOrigination", "dateTimeDisconnect", "globalCallID_callManagerId"
    table = as_table(records, rng, needed, fixed_order=False)
    return [table[0], *[["INTEGER"] * len(table[0])] * rng.randint(0, 1), *table[1:]]


def events(calls, rng):
    rows, is_asterisk = [], rng.random() < 0.5
    for call in calls:
        steps = [(0, "ENTERQUEUE", "Queued", "", "555", 1)]
        if call.talk:
            steps.append((call.wait, "CONNECT", "Answered", call.wait, "1.2", 3))
            steps.append(
                (call.length, "COMPLETEAGENT", "Hangup", call.wait, call.length - call.wait, 1)
            )
        else:
            steps.append((call.wait, "ABANDON", "Abandoned", 1, 1, call.wait))
        for late, own, plain, *data in steps:
            id_ = f"{call.unix()}.{call.number}"
            row = [call.unix(late), id_, "sales", "NONE", own, *data]
            rows.append(row if is_asterisk else [f"{call.at(late)}", id_, plain])
    return [["Time", "Call ID", "Event"]] * (not is_asterisk) + sorted(rows, key=lambda r: r[0])


DECOYS = {
    "Extension": lambda rng: rng.choice([201, 202, 215]),
    "Dialled": lambda rng: 2125550000 + rng.randint(0, 9999),
    "Cost": lambda rng: f"0.{rng.randint(10, 99)}",
    "Direction": lambda rng: "In",
}


def plain(calls, rng):
    unit, write = rng.choice([("", int), (" (s)", int), ("", clock), (" (ms)", lambda s: 1000 * s)])
    when = rng.choice(
        [
            {rng.choice(["Start", "Call time", "Placed"]): lambda c: f"{c.start}"},
            {"Date": lambda c: f"{c.start:%d/%m/%Y}", "Time": lambda c: f"{c.start:%T}"},
            {"Date": lambda c: f"{c.start:%d%m%y}", "Start": lambda c: f"{c.start:%T}"},
        ]
    )
    parts = {
        f"{rng.choice(['Wait', 'Queue time', 'Time in queue'])}{unit}": lambda c: write(c.wait),
        f"Talk time{unit}": lambda c: write(c.talk) if c.talk else "",
        f"Hold{unit}": lambda c: write(c.hold),
        f"Wrap-up{unit}": lambda c: write(c.wrap),
    }
    length = rng.choice(
        [
            {f"Duration{unit}": lambda c: write(c.length)},
            {"End": lambda c: c.end()},
            parts,
            parts | {f"Total time{unit}": lambda c: write(c.length + c.wrap)},
        ]
    )
    decoys = {n: lambda c, n=n: DECOYS[n](rng) for n in rng.sample(list(DECOYS), rng.randint(0, 3))}
    others = list((length | decoys).items())
    rng.shuffle(others)
    columns = when | dict(others)
    rows = [[cell(call) for cell in columns.values()] for call in calls]
    is_bare = len(length) == 1 and "ms" not in unit and "Start" not in when and rng.random() < 0.4
    return rows if is_bare else [list(columns), *rows]


@pytest.mark.parametrize(
    ("shape", "at_once"), [(asterisk, 1), (cucm, 1), (events, 1), (plain, 0.9)]
)
def test_the_truth_or_a_question_and_never_another_answer(shape, at_once):
    asked = 0
    for seed in SEEDS:
        rng, file = random.Random(seed), io.StringIO()
        calls = truth(rng)
        csv.writer(file, delimiter=rng.choice(",,;|\t")).writerows(shape(calls, rng))
        content, right = file.getvalue(), [(call.unix(), call.length) for call in calls]
        assert reading.kind_of(source_of(content), {})[0] == LOG, (seed, content[:600])
        ends = list(outcomes(content, LOG))
        fitting = [
            log for log, _ in ends if list(zip(log.start, log.duration, strict=True)) == right
        ]
        assert fitting, (seed, content[:600])
        asked += bool(ends[0][1])

        answered, service = [call for call in calls if call.talk], fitting[0].details.service
        assert service.answered in (None, len(answered)), seed
        waits = sum(call.wait for call in answered) / len(answered)
        assert service.answer_speed in (None, pytest.approx(waits)), (seed, content[:600])
    # Asking about everything would be no way to pass.
    assert 1 - asked / len(SEEDS) >= at_once
