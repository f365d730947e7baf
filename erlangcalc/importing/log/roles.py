"""Which columns of a call log hold what: by their names, or by a PBX's fixed layout."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from erlangcalc.errors import InputError
from erlangcalc.importing.cells import moments
from erlangcalc.importing.cells import values as columns
from erlangcalc.importing.cells.source import Cell, Line, Sheet
from erlangcalc.importing.cells.values import text_of
from erlangcalc.importing.forecast.vocabulary import any_of
from erlangcalc.importing.options import Options, Understanding
from erlangcalc.importing.tables import header as headers

_ASTERISK = (
    "accountcode", "src", "dst", "dcontext", "clid", "channel", "dstchannel", "lastapp",
    "lastdata", "start", "answer", "end", "duration", "billsec", "disposition", "amaflags",
)  # fmt: skip
_FREESWITCH = (
    "caller_id_name", "caller_id_number", "destination_number", "context", "start_stamp",
    "answer_stamp", "end_stamp", "duration", "billsec", "hangup_cause", "uuid", "bleg_uuid",
    "accountcode", "read_codec", "write_codec",
)  # fmt: skip
UNIQUE_ID = re.compile(r"(?:.*-)?\d{9,10}(?:[.,]\d+)?")

_PARTS = (
    r"wait\w* ring\w* queue hold wrap\w* acw ivr setup "
    r"warte\w* klingel\w* nach\w* attente sonnerie espera timbre toque"
)
_MEANS = (
    "avg average mean aht mittlere durchschnitt\\w* moyenne moyen promedio medi[ao] interval\\w*"
)
_LENGTHS = r"duration \w*dauer duree duracion duracao length"
_ANSWERS = r"answer\w* connect\w* annahme reponse respuesta atendimento"
_STARTS = r"start\w* begin\w* \w*beginn \w*anfang debut inicio inicial comienzo"
_ENDS = (
    r"end ends ended endtime enddate ending stop stopped finish\w* hangup disconnect\w* "
    r"\w*ende endzeit enddatum fin final fim termino"
)
_DATES = r"date \w*datum fecha data day tag jour dia"
_TIMES = r"time \w*zeit heure hora horario"
_NO_MOMENT = f"{_PARTS} {_MEANS} {_LENGTHS} {_ANSWERS} cause reason by code zone talk total"
_NO_LENGTH = f"{_PARTS} {_MEANS}"
_PEOPLE = "caller agent user customer account queue extension trunk bleg"

VOCABULARY = {
    "duration": (
        any_of(
            r"total_duration call_duration gesamtdauer duree_totale dura[cç]\w+_total", _NO_LENGTH
        ),
        any_of(
            rf"{_LENGTHS} dur holding_time elapsed",
            rf"{_NO_LENGTH} talk\w* bill\w* gespra?e?chs\w+ conversa\w+",
        ),
        any_of(r"handl(?:e|ing)_time bearbeitungszeit", _NO_LENGTH),
        any_of(rf"{_LENGTHS} talk\w* billsec gespra?e?chszeit conversa\w+", _NO_LENGTH),
        r"^(?:call |billed )?(?:secs?|seconde?s|sekunden|segundos|mins?|minute[sn]|minutos)$",
    ),
    "end": (
        any_of(_ENDS, f"{_NO_MOMENT} {_DATES} enddate epoch"),
        any_of(_ENDS, _NO_MOMENT),
        "^bis$",
    ),
    "end_date": (any_of(_ENDS, f"{_NO_MOMENT} {_TIMES} epoch"),),
    "start": (
        any_of(_STARTS, f"{_NO_MOMENT} {_DATES} startdate epoch"),
        any_of(_STARTS, f"{_NO_MOMENT} {_DATES} startdate"),
        any_of(
            rf"{_TIMES} timestamp datetime zeitstempel zeitpunkt horodatage",
            f"{_NO_MOMENT} {_ENDS}",
        ),
        any_of(_STARTS, _NO_MOMENT),
        any_of(r"calldate created\w* arriv\w* initiat\w* originat\w*_time epoch when", _NO_MOMENT),
        any_of(r"date \w*datum fecha data", f"{_NO_MOMENT} {_ENDS}"),
    ),
    "date": (
        any_of(r"date startdate calldate \w*datum fecha data", f"{_NO_MOMENT} {_ENDS}"),
        any_of(_DATES, f"{_NO_MOMENT} {_ENDS}"),
    ),
    "id": (
        any_of("linked_id"),
        any_of(
            r"(?:call|session|conversation|interaction|contact|anruf|gespra?e?chs)_(?:id|uuid|sid) "
            r"id(?:enti\w+)?_(?:de_la|de_l|de|da|d)?_(?:appel|llamada|chamada|ligacao)",
            _PEOPLE,
        ),
        any_of("unique_id uuid", _PEOPLE),
        "^id$",
    ),
    "leg": (any_of("bleg_uuid"),),
    "match": (),
}
COUNTS = any_of(
    r"calls contacts offered volumen? aht tmo tma "
    r"anrufe angeboten\w* appels llamadas chamadas ligacoes"
)


@dataclass(frozen=True)
class Layout:
    """`top` is the last line before the records."""

    sheet: Sheet
    top: int
    names: list[str]
    roles: dict[str, int]
    pbx: Literal["Asterisk", "FreeSWITCH", ""] = ""


def _is_stamp(cell: Cell) -> bool:
    found = moments.moment(cell)
    return found is not None and found.date is not None and found.time is not None


def _is_record(cells: Sequence[Cell], start: int) -> bool:
    """Both PBXs write start, answer, end, duration and billed seconds in a row."""
    return (
        len(cells) > start + 5
        and _is_stamp(cells[start])
        and _is_stamp(cells[start + 2])
        and all(columns.number(c, columns.POINT) is not None for c in cells[start + 3 : start + 5])
    )


def asterisk_names(records: Sequence[Sequence[Cell]]) -> list[str]:
    """Settings add uniqueid, userfield and three newer columns, each on its own."""
    # A separator at the end of each line adds an empty column, which is no setting's.
    width = max(index + 1 for cells in records for index, c in enumerate(cells) if text_of(c))
    if max(map(len, records)) == 18:
        width = 18
    elif width == 20 and not any(text_of(r[19]).isdigit() for r in records if len(r) > 19):
        width = 21
    newer = ["peeraccount", "linkedid", "sequence"] if width >= 19 else []
    optional = ["uniqueid", "userfield"][: max(width - 16 - len(newer), 0)]
    if len(optional) == 1:
        has_ids = any(UNIQUE_ID.fullmatch(text_of(r[16])) for r in records if len(r) > 16)
        optional = optional if has_ids else ["userfield"]
    return _fitted([*_ASTERISK, *optional, *newer], max(map(len, records)))


def _fitted(names: Sequence[str], width: int) -> list[str]:
    return [*names[:width], *map(str, range(len(names) + 1, width + 1))]


def _pbx_layout(sheet: Sheet, options: Options) -> Layout | None:
    if options.get("header_line", "0").strip() not in ("", "0") or find_header(sheet, options):
        return None
    for start, widths in ((9, range(16, 23)), (4, range(11, 40))):
        records = [cells for _, cells in sheet.head if _is_record(cells, start)]
        if not records or (width := max(map(len, records))) not in widths:
            continue
        # Titles have few cells; a damaged first record must still be read, and refused.
        top = next(n for n, cells in sheet.head if sum(map(bool, map(text_of, cells))) > 3) - 1
        if start == 9:
            return Layout(sheet, top, asterisk_names(records), {}, "Asterisk")
        return Layout(sheet, top, _fitted(_FREESWITCH, width), {}, "FreeSWITCH")
    return None


def _header_score(cells: Sequence[Cell]) -> int:
    texts = [cell for cell in cells if isinstance(cell, str) and text_of(cell)]
    if len(texts) < 2 or any(_is_stamp(cell) or text_of(cell).isdigit() for cell in cells):
        return 0
    roles = headers.roles_in(texts, VOCABULARY)
    return 100 * len(roles) + min(len(texts), 99) if roles else 0


def find_header(sheet: Sheet, options: Options) -> Line | None:
    return headers.find_header(sheet, _header_score, options)


def is_log(sheet: Sheet) -> bool:
    """A forecast has a start and a duration too, but also a count of calls."""
    if not (header := find_header(sheet, {})):
        return _pbx_layout(sheet, {}) is not None
    names = [text_of(cell) for cell in header[1]]
    roles = headers.roles_in(names, VOCABULARY)
    if "start" not in roles or not roles.keys() & {"duration", "end"}:
        return False
    rows = [cells for number, cells in sheet.head if number > header[0]]

    def column(index: int) -> list[Cell]:
        return [cells[index] for cells in rows if index < len(cells)]

    used = {index for found in roles.values() for index in found}
    for index, name in enumerate(names):
        if index not in used and re.search(COUNTS, headers.words(name)):
            return False
    starts = [moments.moment(cell) for cell in column(roles["start"][0])]
    times = [found.time for found in starts if found and found.time is not None]
    return "id" in roles or any(time % 300 for time in times)


def _choose_sheet(sheets: list[Sheet]) -> Sheet:
    likely = sheets if len(sheets) == 1 else [sheet for sheet in sheets if is_log(sheet)] or sheets
    if len(likely) > 1:
        names = headers.quoted([sheet.name for sheet in likely])
        raise InputError("sheet", f"{names} could each hold the log; choose one")
    return likely[0]


def layout_of(sheets: list[Sheet], options: Options, understood: Understanding) -> Layout:
    sheet = _choose_sheet(sheets)
    pbx = _pbx_layout(sheet, options)
    header = None if pbx else find_header(sheet, options)
    if header is None and not pbx and not options.get("header_line"):
        # Names that mean nothing here are still names, which the options can point to.
        header = next((line for line in sheet.head if len(line[1]) > 1), None)
        header = None if header and any(map(moments.moment, filter(text_of, header[1]))) else header
    names = headers.describe(sheet, header, text_of, understood)
    if pbx:
        names = understood.columns = pbx.names
    roles = headers.choose_columns(names, VOCABULARY, options, understood)
    if (
        not roles.keys() - {"match"}
        and not header
        and len(names) == 2
        and _is_stamp(sheet.head[0][1][0])
    ):
        roles |= {"start": 0, "end" if _is_stamp(sheet.head[0][1][-1]) else "duration": 1}
    if options.get("duration_column") and "duration" in roles and not options.get("end_column"):
        roles = {role: index for role, index in roles.items() if not role.startswith("end")}
        understood.found.pop("end_column", None)
    understood.found.update({f"{role}_column": names[index] for role, index in roles.items()})
    choices = f"choose from {headers.quoted(names)}"
    if "start" not in roles:
        raise InputError("start_column", f"no column is named as the calls’ start; {choices}")
    if not roles.keys() & {"duration", "end"}:
        raise InputError(
            "duration_column", f"no column is named as a duration or an end; {choices}"
        )
    top = pbx.top if pbx else header[0] if header else 0
    return Layout(sheet, top, names, roles, pbx.pbx if pbx else "")
