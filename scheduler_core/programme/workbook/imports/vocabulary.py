"""Words in the headers of other systems' files, in the main European and East Asian languages.

They are only hints: a column must also have values that suit.
"""

from __future__ import annotations

import re
from functools import lru_cache

from scheduler_core.programme.workbook.imports.plausibility import CJK
from scheduler_core.tables.names import unaccented
from scheduler_core.tables.schema import header_key

_WORDS = {
    "title": "title titel titre titulo titolo tytul nazev otsikko tittel baslik judul название "
    "заголовок 題目 題名 演題 タイトル 题目 标题 標題 论文名称 제목 논문명",
    "authors": "author autor autore autoren autori autorzy autorinnen auteur forfattare forfatter "
    "tekijat yazarlar penulis автор авторы 著者 作者 저자",
    "speaker": "speaker presenter presenting palestrante apresentador ponente orador expositor "
    "intervenant orateur conferencier referent referenten vortragende vortragender sprecher "
    "relatore relatori spreker prelegent докладчик 発表者 講演者 演者 报告人 報告人 演讲者 講者 "
    "발표자 연사",
    "name": "name nome nombre nom naam owner фио 名前 氏名 姓名 성명 이름",
    "given name": "firstname givenname vorname prenom voornaam imie имя",
    "family name": "lastname surname familyname nachname apellido sobrenome cognome achternaam "
    "nazwisko фамилия",
    "affiliation": "affiliation institution organisation organization university institut "
    "einrichtung etablissement afiliacion afiliacao institucion instituicao affiliazione "
    "afiliacja организация 所属 单位 單位 机构 소속",
    "id": "id uid tid sid number no nr numero nummer num code codigo codice identifier номер 番号 "
    "编号 編號 序号 번호",
    "abstract": "abstract description zusammenfassung kurzfassung beschreibung resume resumen "
    "resumo riassunto descricao descripcion samenvatting streszczenie аннотация 概要 要旨 摘要 "
    "초록 요약",
    "keywords": "keyword schlagworter stichworter schlusselworter motscles palabrasclave "
    "palavraschave parolechiave trefwoorden slowakluczowe ключевыеслова キーワード 关键词 關鍵詞 "
    "키워드",
    "topics": "topic subject theme thema themen themenbereich thematique tema tematica eixo eje "
    "axe area argomento onderwerp temat categoria categorie kategorie тема секция 分野 主题 主題 "
    "领域 領域 분야 주제",
    "decision": "decision status acceptance entscheidung statut estado situacao decisao esito "
    "stato статус 採否 录用 状态 결과",
    "email": "email mail courriel correo почта メール 邮箱 信箱 이메일",
    "date": "date day scheduled datum tag jour fecha dia data giorno dag dzien дата день 日付 "
    "日程 日期 날짜 일자",
    "start": "start begin time hour when beginn anfang uhrzeit zeit debut heure horaire inicio "
    "hora horario inizio ora orario tijd aanvang godzina начало время 開始 時刻 时间 時間 开始 "
    "시작 시간",
    "end": "end ende fin final fim termino fine einde koniec конец окончание 終了 结束 結束 종료",
    "duration": "duration dauer duree duracion duracao durata duur длительность 时长",
    "room": "room hall location venue raum saal ort salle lieu sala salon local lugar aula luogo "
    "zaal miejsce зал аудитория 会場 会场 會場 地点 地點 教室 会议室 장소 발표장",
    "chair": "chair moderator moderation vorsitz sitzungsleitung president moderateur moderador "
    "moderatore voorzitter председатель 座長 主持人 좌장",
    "position": "position sessionorder reihenfolge ordre orden ordem ordine 順序 顺序 순서",
    "session title": "session slot sitzung seance sesion sessao sessione sessie sesja сессия "
    "セッション 分会 세션",
}
# These say that a header is about something else than the word beside them.
_ELSE = re.compile(
    r"\b(?:review\w*|submitted|submitting|updated?|created|modified|registered|notified|deadline"
    r"|count|url|link|file|pdf|bio|comments?|notes?|score|checked|photo|phone|job|zone"
    r"|person|user|student|copyright|doi|orcid)\b|査読|更新|登録|投稿日"
)
_ABOUT_ANOTHER = {
    "title": r"session|sess[aã]o|track|chair|speaker|author|セッション",
    "id": r"author|speaker|room|track|page|topic|chair|owner",
    "authors": r"\d|mail|\bids?\b|chair|country$(?<!and country)",
    "speaker": r"\d|mail|\bids?\b|chair|country",
    "name": r"\d|mail|country|session|track|room|chair|conference|event|"
    r"first|last|given|family|journal",
    "given name": r"\d",
    "family name": r"\d",
    "affiliation": r"\d|country|chair|author|\bsa\b",
    "email": r"\d|chair|owner|\bsa\b|\ball\b",
    "abstract": r"session|track",
    "start": r"\bend",
    "date": r"\bend|submission",
    "session title": r"typ|format|order|chair|time|date|start|\bend|room|position",
    "chair": r"mail|affil",
}


@lru_cache(maxsize=4096)
def _words(header: str) -> tuple[str, tuple[str, ...]]:
    text = re.sub(r"(?<=[a-z])(?=[A-Z])|[\W_]+", " ", unaccented(header)).casefold()
    return text, tuple(map(header_key, text.split()))


def is_about_else(header: str) -> bool:
    text = _words(header)[0]
    return bool(_ELSE.search(text) or re.search("country|city", text))


def closeness(header: str, meaning: str) -> int:
    """2 where the header is a word for the meaning, 1 where it has one in it, and else 0."""
    text, own = _words(header)
    known, key = _keys(meaning), header_key(header)
    if key in known:
        return 2
    if len(header) > 60 or _ELSE.search(text) or re.search(_ABOUT_ANOTHER.get(meaning, "$^"), text):
        return 0
    return int(any(word in own or (bool(CJK.match(word)) and word in key) for word in known))


@lru_cache
def _keys(meaning: str) -> frozenset[str]:
    return frozenset(map(header_key, _WORDS[meaning].split()))


def is_header(text: str) -> bool:
    return len(text) <= 40 and any(closeness(text, meaning) == 2 for meaning in _WORDS)


def has_hint(text: str) -> bool:
    return len(text) <= 60 and any(closeness(text, meaning) for meaning in _WORDS)
