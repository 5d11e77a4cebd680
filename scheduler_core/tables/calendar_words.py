"""The names of months and weekdays in the main European and East Asian languages."""

from __future__ import annotations

import re

from scheduler_core.tables.names import unaccented

_MONTHS = (
    "january januar janvier enero janeiro gennaio januari stycznia января",
    "february februar fevrier febrero fevereiro febbraio februari lutego февраля",
    "march marz mars marzo marco maart marca марта",
    "april avril abril aprile kwietnia апреля",
    "may mai mayo maio maggio mei maja мая",
    "june juni juin junio junho giugno czerwca июня",
    "july juli juillet julio julho luglio lipca июля",
    "august aout agosto augustus sierpnia августа",
    "september septembre septiembre setembro settembre wrzesnia сентября",
    "october oktober octobre octubre outubro ottobre pazdziernika октября",
    "november novembre noviembre novembro listopada ноября",
    "december dezember decembre diciembre dezembro dicembre grudnia декабря",
)
_WEEKDAYS = (
    "monday montag lundi lunes segunda lunedi maandag 月 一 월",
    "tuesday dienstag mardi martes terca martedi dinsdag 火 二 화",
    "wednesday mittwoch mercredi miercoles quarta mercoledi woensdag 水 三 수",
    "thursday donnerstag jeudi jueves quinta giovedi donderdag 木 四 목",
    "friday freitag vendredi viernes sexta venerdi vrijdag 金 五 금",
    "saturday samstag samedi sabado sabato zaterdag 土 六 토",
    "sunday sonntag dimanche domingo domenica zondag 日 天 일",
)


def _place(word: str, names: tuple[str, ...]) -> int | None:
    """A name may be cut short, down to three letters, while it stays the only one."""
    word = unaccented(word).casefold()
    found = [
        number
        for number, own in enumerate(names)
        if any(name == word or (len(word) > 2 and name.startswith(word)) for name in own.split())
    ]
    return found[0] if len(found) == 1 else None


def month_named(word: str) -> int | None:
    """From 1."""
    place = _place(word, _MONTHS)
    return None if place is None else place + 1


def weekday_named(word: str) -> int | None:
    """From 0 for Monday."""
    return _place(re.sub("^(?:星期|周|週)|(?:曜日?|요일)$", "", word), _WEEKDAYS)
