"""What a sheet, a column or a record's field is called on a page."""

from __future__ import annotations

from scheduler_core.messages import active_language
from scheduler_core.tables.schema import Column, Sheet

# Synonyms follow the words of organisers' files; a page keeps to one word for each thing.
_TERMS = {
    "講演者": "発表者",
    "論文": "発表",
    "講演": "発表",
    "部屋": "会場",
    "仕事": "業務",
    "ピン留め": "固定",
    "集会のNo": "研究集会",
    "オーガナイザ": "担当者",
}
# For names that have no Japanese synonym.
_JAPANESE = {
    "closed blocks": "使用できない時限",
    "only in room": "対象の会場",
    "unavailable blocks": "開催できない時限",
    "affiliation limit": "同じ所属の上限",
    "attendance": "参加者数",
    "author emails": "著者メール",
    "awkward penalty": "不便な時間のコスト",
    "blocks": "時間帯",
    "blocks per day": "1日の時間帯の数",
    "building distance": "建物の間の距離",
    "chair pinned": "座長の固定",
    "choices": "希望",
    "empty sessions last": "空きセッションを最後に",
    "end": "終了",
    "floor distance": "階の間の距離",
    "further presentations": "追加の発表",
    "good hours": "都合のよい時間",
    "iscontact": "連絡担当者",
    "kind": "種類",
    "longest break": "最長の休憩",
    "most per week": "週あたりの上限",
    "name": "名前",
    "night penalty": "夜間のコスト",
    "numbering": "番号の付け方",
    "other pins": "追加の発表の固定",
    "paper size": "用紙サイズ",
    "paper topics": "発表の分野",
    "pauses": "空き枠",
    "pin": "固定",
    "pinned block": "固定先の時間帯",
    "pinned position": "固定先の発表順",
    "pinned room": "固定先の会場",
    "place": "場所",
    "reason": "理由",
    "related from": "関連度の下限",
    "renumber": "番号の付け直し",
    "share days": "同じ日の共用",
    "shortest break": "最短の休憩",
    "shortest lunch": "最短の昼休み",
    "speaker mark": "発表者の印",
    "spread": "各日を均等に",
    "start": "開始",
    "time zone": "タイムゾーン",
    "title pinned": "セッション名の固定",
    "to": "行き先",
    "waking hours": "起きている時間",
    "x": "横の位置",
    "y": "縦の位置",
}


def label(named: Column | Sheet | str) -> str:
    """The name in the schema, or its first Japanese synonym for a Japanese reader."""
    name, synonyms = (named, "") if isinstance(named, str) else (named.name, named.synonyms)
    if not active_language().startswith("ja"):
        return name
    japanese = (word for word in synonyms.split("|") if max(word, default="") > "\u3000")
    text = next(japanese, _JAPANESE.get(name, name))
    for word, term in _TERMS.items():
        text = text.replace(word, term)
    return text


def header_label(column: Column, sheet: Sheet) -> str:
    """A header to type, so one that is read as this column."""
    match = sheet.match(text := label(column))
    return text if match and match[1] is column else column.name
