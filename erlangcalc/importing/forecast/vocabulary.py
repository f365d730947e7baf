"""The names of forecasts' columns in English, German, French, Spanish and Portuguese.

Words are patterns over `words.words`: lower case, with no accents. _ joins two words. A name only
suggests a role, which the column's cells must then fit.
"""

from erlangcalc.importing.cells.words import any_of, only_one_of
from erlangcalc.importing.tables.rows import MEAN_WORDS, TOTAL_WORDS

_TIME = "time zeit temps tiempo tempo duration dauer duree duracion duracao length"
_PORTION = r"""
    percent\w* pct share shares proportion fraction distribution weight weights weighting
    anteil\w* prozent\w* verteilung pourcentage repartition porcentaje percentual
"""
_SHARE = f"{_PORTION} rate ratio quote taux tasa taxa level nivel niveau sl within"
_MEAN = f"{MEAN_WORDS} avrg ave mittlere durchschnittliche? moyen medio"
_TOTAL = rf"{TOTAL_WORDS} gesamt\w* tot summed cumulative"
_WAIT = r"wait\w* queue answer asa speed ring delay warte\w* attente espera max maximum longest"
_END = "end ends ending to until bis ende endzeit fin hasta fim ate"

_LOST = r"""
    abandon\w* aban aba?n_calls lost missed unanswered not_answered
    verloren\w* abgebrochen\w* verpasst\w* unbeantwortet\w* nicht
    perdu\w* manques non
    perdid\w* no_atendidas no_contestadas nao
"""
_NOT_OFFERED = r"""
    outbound outgoing out extn transfer\w* consulted hold held per_pos per_agent
    ausgehend\w* sortants salientes efetuadas
"""
_OFFERED = r"""
    offered calls_offered offer nco incoming inbound received presented arrivals entered
    angeboten\w* eingehend\w*
    offerts presentes recus entrants
    ofrecid[ao]s recibid[ao]s entrantes
    oferecid[ao]s recebid[ao]s
"""
_CALLS = r"""
    calls? contacts? volumen? volumes vol interactions
    \w*anrufe anruf(?:volumen|zahl|aufkommen) gesprae?che kontakte
    appels
    llamadas contactos
    chamadas ligacoes contatos
"""
_FORECAST = (
    r"forecast\w* fcst fc predicted expected projected prognose prevision previsao pronostico"
)
_PAST = r"""
    (?:last|prior|previous|prev)_(?:year|yr|month|week|wk)s? ly py year_ago yoy historic\w*
    n_1 vj vorjahr\w* vorwoche (?:an|annee|semaine)_(?:dernier|precedent)e? ano_(?:anterior|pas+ado)
"""
_AMOUNT = f"""
    {_FORECAST} demand
    count anzahl nombre cantidad quantidade
"""
_ANSWERED = r"""
    answered handled accepted serviced acd_calls
    angenommen\w* beantwortet\w* bearbeitet\w*
    repondus traites decroches
    atendid[ao]s contestad[ao]s respondid[ao]s
"""

_HANDLING = r"""
    aht acht handle handling holding
    \w*bearbeitungs(?:zeit|dauer)
    dmt traitement
    tmo atencion manejo gestion operacion
    tma atendimento
"""
_TALK = r"""
    talk talking acd_time att interaction_time in_call connected speaking
    gespra?e?chs\w+ gespra?e?ch$
    dmc conversation communication
    conversacion conversacao
"""
_DURATION = r"""
    duration service_time call_(?:length|time) time_per_(?:call|contact)
    \w*dauer zeit_(?:pro|je)_anruf
    duree temps_(?:moyen_)?(?:par|d)_appel
    duracion tiempo_(?:medio_|promedio_)?(?:de|por)_llamada
    duracao tempo_(?:medio_)?(?:de|por)_chamada
"""
_WRAP_UP = r"""
    acw acw_time wrap\w* after_(?:call|contact)\w* post_(?:call|contact) work_time clerical
    follow_up disposition nawerk\w*
    nach(?:bearbeitung|arbeit)\w*
    post_(?:appel|traitement|llamada) pos_atendimento administrativo
"""
_NOT_CALLS = rf"""
    {_TIME} {_SHARE} {_LOST} {_NOT_OFFERED} {_WRAP_UP} in_call
    id date type center centre error cumul\w* running req required variance diff\w* accuracy
    concurren\w* simultan\w* gleichzeitig\w*
"""
_STAFF = r"""
    staff\w* agents? headcount fte scheduled rostered
    agenten personal mitarbeiter besetzung
    effectifs? conseillers
    agentes? operadores atendentes
"""
_NEEDED = r"required needed req bedarf beno?e?tigt\w* requis necesarios necessarios"
_START = (
    "start start_time starts starting begin beginning from beginn startzeit von debut inicio desde"
)
_TIME_OF_DAY = "time timestamp date_time uhrzeit zeit zeitstempel heure horaire hora horario"
_INTERVAL = """
    intervall?[eo]? period[eo]? slot timeslot hour half_hour
    zeitraum stunde
    tranche creneau plage
    franja tramo faixa
"""
_MEASURED = f"{_WAIT} {_LOST} {_MEAN} {_TOTAL} {_TALK} {_WRAP_UP} hold idle handle handling"
_QUEUE = "queue skill split campaign department warteschlange file cola fila"
_TEAM = "team group gruppe grupo groupe equipe"
_NOT_A_NAME = f"{_TIME} {_SHARE} avg average max calls contacts"

_ON_HOLD = r"hold held halten haltezeit\w* garde dmg mise_en_attente retencion"
_NOT_LENGTHS = (
    f"{_SHARE} max maximum longest shortest count number outbound outgoing variance diff\\w* "
    "delta deviation"
)
_AIMED = "target goal objective ziel"

HANDLE_TIME = any_of(
    _HANDLING, f"{_WAIT} {_NOT_LENGTHS} {_WRAP_UP} {_NOT_OFFERED} {_TOTAL} horario"
)
# A role takes its column by the first of its patterns that fits any.
FORECAST = {
    "holding": (
        any_of(
            _HANDLING, f"{_WAIT} {_NOT_LENGTHS} {_WRAP_UP} {_NOT_OFFERED} {_TOTAL} {_AIMED} horario"
        ),
        any_of(_HANDLING, f"{_WAIT} {_NOT_LENGTHS} {_WRAP_UP} {_NOT_OFFERED} {_AIMED} horario"),
        *(
            any_of(lengths, rf"{_WAIT} {_NOT_LENGTHS} {_LOST} {_WRAP_UP} interval\w* {more}")
            for lengths, more in (
                (f"{_TALK} {_DURATION}", f"{_ON_HOLD} {_TOTAL}"),
                (f"{_TALK} {_DURATION}", _ON_HOLD),
                (_TALK, ""),
                ("(?:call|total)_(?:minutes|mins|seconds)", ""),
            )
        ),
        HANDLE_TIME,
    ),
    "wrap": (any_of(_WRAP_UP, f"{_NOT_LENGTHS} {_TOTAL}"), any_of(_WRAP_UP, _NOT_LENGTHS)),
    "hold": (
        any_of(
            rf"(?:{'|'.join(_TOTAL.split())}).*_(?:hold|held)", f"{_NOT_LENGTHS} calls contacts"
        ),
        any_of(
            r"(?:avg|average|mean).*_(?:hold|held) (?:hold|held)_(?:time|duration)", _NOT_LENGTHS
        ),
        any_of(_ON_HOLD, f"{_NOT_LENGTHS} calls contacts put {_TALK}"),
    ),
    "staff": (any_of(_STAFF, f"{_NEEDED} {_TIME} {_SHARE} id name calls contacts occupancy"),),
    "calls": (
        any_of(_OFFERED, f"{_NOT_CALLS} {_ANSWERED}"),
        any_of("queued", _NOT_CALLS),
        any_of(_CALLS, f"{_NOT_CALLS} {_ANSWERED}"),
        any_of(_AMOUNT, f"{_NOT_CALLS} {_ANSWERED}"),
        "^(?:total|gesamt)$",
        any_of(_ANSWERED, _NOT_CALLS),
    ),
    "end": (any_of(_END, f"date datum speed time_to {_MEAN} {_CALLS} {_NOT_OFFERED}"),),
    "time": (
        any_of(_START, f"date datum {_MEAN} {_TOTAL} {_CALLS} {_NOT_OFFERED} anzahl"),
        any_of(_TIME_OF_DAY, f"{_MEASURED} {_END} {_SHARE} zone"),
        any_of(_INTERVAL, "length minutes duration dauer per complete"),
    ),
    "date": (any_of("date datum fecha data", _END), any_of("day weekday tag wochentag jour dia")),
    "queue": (
        any_of(_QUEUE, f"{_NOT_A_NAME} id etiquetas"),
        any_of(f"queue skill {_TEAM}", _NOT_A_NAME),
    ),
}
# Counts that matter only as what a time is shared among.
DIVISORS = {
    "handled": (any_of(_ANSWERED, _NOT_CALLS), "^(?:handles?|answers?)$"),
    "abandoned": (any_of(_LOST, f"{_TIME} {_SHARE} {_MEAN} short"),),
    "abandon_rate": (
        any_of(r"(?:abandon\w*|aban).*_(?:percent|pct|rate) percent_aban\w*", "short"),
    ),
    "held": (any_of("holds? held", f"{_TIME} {_SHARE} {_MEAN} s sec secs seconds"),),
}
LABEL_ROLES = ("time", "date", "end", "queue", "week")
LENGTH_ROLES = ("holding", "wrap", "hold")

ANSWERED = any_of(_ANSWERED)
NOT_CALLS = any_of(_NOT_CALLS)
MANY_CALLS = any_of(r"calls contacts volumen? volumes offered \w*anrufe appels llamadas chamadas")
PORTION = any_of(_PORTION)
SHAPE = any_of(r"profile? pattern curve shape mix \w+verteilung")
DAILY = any_of("daily weekly monthly day_total (?:per|a)_day tages\\w*")
PIVOT_LABELS = any_of("row_labels zeilenbeschriftungen etiquettes etiquetas rotulos")
DATE_PARTS = {
    "day": "^(?:day|tag|jour|dia)(?: of month)?$",
    "month": "^(?:month|monat|mois|mes)$",
    "year": "^(?:year|jahr|annee|ano)$",
}
MINUTE = "^(?:minute|minuto|min)$"
IS_TIME = any_of(_TIME)
WHOLE_TIME = any_of(f"{_HANDLING} {_TOTAL}")
PER_HOLD = any_of("per_(?:hold|held)")
TALK_ONLY = any_of(_TALK)
HOLDING = any_of("holding")
WITH_HOLD = any_of(_ON_HOLD)
HOURLY = any_of("(?:per|pro|par|por)_(?:hour|hr|stunde|heure|hora) calls_(?:hour|hr|h)")
HOUR_OF_DAY = any_of(f"hour stunde {_TIME_OF_DAY} {_START}")
MEAN = any_of(
    f"{_MEAN} aht acht att dmt dmc tmo tma "
    "(?:per|pro|je|par|por)_(?:call|contact|anruf|appel|llamada|chamada)"
)
SUMMED = any_of(_TOTAL)
PIVOT_SUM = r"^(?:sum of|summe von|somme de|suma de|soma de) "
IS_FORECAST, IS_PAST = any_of(_FORECAST), any_of(_PAST)
REVISED = "^(?:adjusted|revised|final|override|plan|planned|planung|with uplift|(?:19|20)\\d\\d)$"
# A heading that says no more than which calls these are, other than the forecast ones.
ONLY_VERSION = only_one_of(rf"{_PAST} actuals? ist budget (?:this|next)_year (?:19|20)\d\d")
VERSION = any_of(
    rf"{_FORECAST} {_PAST} actuals? ist budget plan\w* (?:this|next)_year (?:19|20)\d\d"
)
WEEK = any_of("week wk w_c wc kw woche kalenderwoche semaine semana", "day")
MONTH = any_of("month monat mois mes", "day")
CALENDAR = any_of(
    "days? weeks? wk months? years? date tag woche monat jour semaine mois dia semana mes"
)
ALL_QUEUES = (
    r"^(?:grand |overall )?(?:all|alle|tous|toutes|tod[ao]s|overall|combined|summary|total|gesamt)"
    r"(?: (?:of |all |les |las |as |os "
    r")*(?:queues?|skills?|splits?|teams?|groups?|lines?|campaigns?"
    r"|departments?|channels?|sites?|calls|warteschlangen|files|colas|filas|combined))*$"
)
SETTING = any_of(
    f"{_HANDLING} service_level sl sla shrink\\w* target occupancy patience asa "
    "answer_(?:time|within) "
    "threshold interval_length utili[sz]ation cost wage"
)
NO_HANDLE_TIME = any_of(
    f"{_WAIT} {_SHARE} {_LOST} {_WRAP_UP} {_ON_HOLD} {_NEEDED} id day week outbound"
)
