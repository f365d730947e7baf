"""What forecasts call their columns, in English, German, French, Spanish and Portuguese.

Words are patterns over `headers.words`: lower case, with no accents. _ joins two words.
"""


def any_of(words: str, unless: str = "") -> str:
    """A pattern for a header with one of the words and none of the others."""

    def alternatives(text: str) -> str:
        return rf"\b(?:{'|'.join(text.split()).replace('_', ' ?')})\b"

    return (rf"^(?!.*{alternatives(unless)})" if unless else "^") + f".*{alternatives(words)}"


_TIME = "time zeit temps tiempo tempo duration dauer duree duracion duracao length"
_SHARE = "percent pct rate ratio quote taux tasa taxa level nivel niveau sl within"
_MEAN = "avg average mean durchschnitt mittelwert moyenne promedio media"
_TOTAL = r"totals? totale totales totais totaux subtotals? sum summe gesamt\w* somme suma soma"
_WAIT = r"wait\w* queue answer asa speed ring delay warte\w* attente espera max maximum longest"
_END = "end ends ending to until bis ende endzeit fin hasta fim ate"

_LOST = r"""
    abandon\w* aban lost missed unanswered not_answered
    verloren\w* abgebrochen\w* verpasst\w* unbeantwortet\w* nicht
    perdu\w* manques non
    perdid\w* no_atendidas no_contestadas nao
"""
_NOT_OFFERED = r"""
    outbound outgoing out extn transfer\w* consulted hold held per_pos per_agent
    ausgehend\w* sortants salientes efetuadas
"""
_OFFERED = r"""
    offered offer nco incoming inbound received presented arrivals entered
    angeboten\w* eingehend\w*
    offerts presentes recus entrants
    ofrecid[ao]s recibid[ao]s entrantes
    oferecid[ao]s recebid[ao]s
"""
_CALLS = r"""
    calls? contacts? volumen? interactions
    \w*anrufe anruf(?:volumen|zahl|aufkommen) gesprae?che kontakte
    appels
    llamadas contactos
    chamadas ligacoes contatos
"""
_AMOUNT = """
    forecast prognose prevision previsao pronostico
    count anzahl nombre cantidad quantidade
"""
_ANSWERED = r"""
    answered handled accepted serviced acd_calls
    angenommen\w* beantwortet\w* bearbeitet\w*
    repondus traites decroches
    atendid[ao]s contestad[ao]s respondid[ao]s
"""
_NOT_CALLS = f"{_TIME} {_SHARE} {_LOST} {_NOT_OFFERED} id date type center centre"

_HANDLING = r"""
    aht acht handle handling holding
    \w*bearbeitungs(?:zeit|dauer)
    dmt traitement
    tmo atencion manejo gestion operacion
    tma atendimento
"""
_TALK = r"""
    talk talking acd_time att interaction_time
    gespra?e?chs\w+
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
    acw wrap\w* after_(?:call|contact)\w*
    nach(?:bearbeitung|arbeit)\w*
    post_(?:appel|traitement|llamada) pos_atendimento
"""
_STAFF = r"""
    staff\w* agents? headcount fte scheduled rostered
    agenten personal mitarbeiter besetzung
    effectifs? conseillers
    agentes? operadores atendentes
"""
_NEEDED = r"required needed req bedarf beno?e?tigt\w* requis necesarios necessarios"
_START = "start starts starting begin beginning from beginn startzeit von debut inicio desde"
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

# Roles take their columns in this order, each by the first of its patterns that fits any.
FORECAST = {
    "holding": (
        any_of(_HANDLING, f"{_WAIT} {_SHARE} {_TOTAL} {_WRAP_UP} {_NOT_OFFERED} horario"),
        any_of(
            f"{_TALK} {_DURATION}",
            rf"{_WAIT} {_SHARE} {_LOST} {_TOTAL} {_WRAP_UP} interval\w* hold",
        ),
    ),
    "wrap": (any_of(_WRAP_UP, f"{_SHARE} {_TOTAL} max"),),
    "hold": (
        any_of("(?:avg|average)_hold hold_time haltezeit", f"{_SHARE} {_TOTAL} max"),
        any_of("hold", f"{_SHARE} {_TOTAL} max calls contacts"),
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
    "end": (any_of(_END, f"date datum speed time_to {_MEAN}"),),
    "time": (
        any_of(_START, "date datum"),
        any_of(_TIME_OF_DAY, f"{_MEASURED} {_END} {_SHARE} zone"),
        any_of(_INTERVAL, "length minutes duration dauer per complete"),
    ),
    "date": (any_of("date datum fecha data", _END), any_of("day weekday tag wochentag jour dia")),
    "queue": (
        any_of(_QUEUE, f"{_NOT_A_NAME} id"),
        any_of(f"queue skill {_TEAM}", _NOT_A_NAME),
    ),
}

ANSWERED = any_of(_ANSWERED)
NOT_CALLS = any_of(_NOT_CALLS)
TALK_ONLY = any_of(_TALK)
HOURLY = any_of("(?:per|pro|par|por)_(?:hour|hr|stunde|heure|hora) calls_(?:hour|hr|h)")
HOUR_OF_DAY = any_of(f"hour stunde {_TIME_OF_DAY} {_START}")
SUMMED = any_of(_TOTAL, _MEAN)
SUMMARY_ROW = any_of(rf"{_TOTAL} {_MEAN} summary \w+summe insgesamt overall")
SUMMARY_QUEUE = rf"^(?:grand )?(?:{'|'.join(_TOTAL.split())})$"
