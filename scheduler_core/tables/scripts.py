"""How likely a text is to be real writing, from 0 to 1. Detectors misjudge short files."""

from __future__ import annotations

import re

FOREIGN = re.compile(r"[^\x00-\x7f]+")
_WORD = re.compile(r"[A-Za-z\x80-\U0010ffff]+")
_INSIDE_WORD = re.compile(r"(?<=[A-Za-z])[^\x00-\x7f](?![^\x00-\x7f])|(?<![^ -~])[^ -~](?=[a-z])")
_AROUND = "‘’“”„‚«»…¡¿®©™•°±²³¹ºª§€µ×\xa0"
_JOINS = re.compile("[–—\xa0\xad·]|[’´](?=(?:s|t|re|ve|ll|d|m)$)|(?<=^[A-Za-z])[’´]|(?<=qu)’")
# The accented letters of one language each. A word keeps to one of them.
_ALPHABETS = tuple(
    map(
        frozenset,
        (
            *("àâæçéèêëîïôœùûüÿ", "äöüßé", "áéíñóúü", "áâãàçéêíóôõú", "àèéìòùï", "åæøé", "åäöéšž"),
            *("áðéíóúýþæö", "õäöüšž", "ąćęłńóśźż", "áčďéěíňóřšťúůýž", "áäčďéíľňóôšťúýž"),
            *("áéíóöőúüű", "ăâîşţ", "čćđšž", "çöşü"),
        ),
    )
)
_CYRILLIC = re.compile("[А-ЯЁІЇЄ]?[а-яёіїєґ]*|[А-ЯЁ]{2,}")
# Characters that are frequent in titles and names.
_KANJI = frozenset(
    "日本東京大学研究所分析法的用基手化性能力表報情理論計算機械習画像認識言語処生成評価提案検討発者"
    "題目著名属野会場時間開始終了番号中田山川村藤佐木井高橋小林松伊加吉渡辺鈴太郎子一二三美花原石"
    "最適数解問実験構築推定自動支援向対考慮利模型音声文人工知科技術院部社式株上下年月新方多関係"
)
_HANZI = frozenset(
    "的一是在不了有和人这中大为上个国我以要时来用们生到作地于出就分对成会可主发年动同工也能下过子"
    "说产种面而方后多定行学法所民得经之进着等部度家电力里如水化高自理起小物现实加量体制机当使点从"
    "业本性应开合因其然前外天社义事平形相全表间样与关各重新线内数正心明原利比质气第向道变结解问意"
    "建系情者最立代通并提直题程展果料象员位入常文总次品式设及特件长求基资流级图统接知组计研究网络"
    "模型算识别语言处深习优析检测术据智标姓名单王李张刘陈杨黄赵吴周徐孙马朱胡郭何林罗郑梁谢宋唐许"
    "韩冯邓曹彭伟芳娜敏静丽强磊军洋勇艳杰娟涛超秀霞刚华文玉红晓志海北京"
    "這為個國時來們對會發動過說產種後學經進電現實體機點從業應開義間樣與關線數質變結問題員總設長資"
    "級圖統組計網絡識語處習優檢測術據標單張劉陳楊黃趙吳孫馬羅鄭謝許偉麗華臺灣"
)
_HANGUL = frozenset(
    "이다의는에을를한하가로지기고서사자대리도인시수정어스적일구전상부보제성나해아과주장연화소원동신"
    "김박최강조윤임오권황안송류홍민영현진우준호은희경재유석철미선훈빈문학교법모델분계식용위반개발방"
    "및통템터트데러닝능공망감검출측목저표세션실험음언역추천그래프평복합설비관중국회명번속"
)


def latin(text: str) -> float:
    """The share of words that keep to one alphabet, with no stray capital or sign in them."""
    words = [word for word in _WORD.findall(text) if not word.isascii()]
    return sum(map(_is_latin, words)) / max(1, len(words))


def _is_latin(word: str) -> bool:
    if word.strip("£") == "":
        return True
    for part in _JOINS.split(word.rstrip(_AROUND).lstrip(_AROUND.replace("³", ""))):
        accents = set("".join(FOREIGN.findall(part.lower())))
        late_capital = any(c.isupper() and not c.isascii() for c in part[1:]) and not part.isupper()
        # A sign that was read as a letter, as in "ìQuotedî".
        early_small = part[:1].islower() and not part[0].isascii() and part[1:2].isupper()
        crowded = len(part) > 1 and not re.search("[A-Za-z]", part)
        if late_capital or early_small or crowded or not any(map(accents.issubset, _ALPHABETS)):
            return False
    return True


def cyrillic(text: str) -> float:
    words = [word.strip("«»–—№…“”\xa0") for word in _WORD.findall(text) if not word.isascii()]
    real = [word for word in words if len(word) > 2 and re.search("[аеиоуыэюяі]", word)]
    sound = sum(bool(_CYRILLIC.fullmatch(word)) for word in words)
    return sound / len(words) if real else 0


def _eastern(text: str, encoding: str, last: bytes, frequent: frozenset[str]) -> float:
    """Each standard lists its common characters first, up to the code `last`."""
    foreign = "".join(FOREIGN.findall(text))
    codes = (c.encode(encoding, "ignore") for c in foreign)
    first = b"\x81" if encoding == "cp932" else b"\xa1"
    common = sum(len(code) == 2 and first <= code <= last for code in codes)
    strays = sum("\u4e00" <= c < "\uff00" for c in _INSIDE_WORD.findall(text))
    known = sum(c in frequent for c in foreign)
    return (0.75 * (common - strays) + 0.25 * min(len(foreign), 2 * known)) / max(1, len(foreign))


def japanese(text: str) -> float:
    return _eastern(text, "cp932", b"\x98\x72", _KANJI | set(map(chr, range(0x3041, 0x30FD))))


def chinese(text: str) -> float:
    return _eastern(text, "gb2312", b"\xd7\xf9", _HANZI)


def traditional(text: str) -> float:
    return _eastern(text, "big5", b"\xc6\x7e", _HANZI)


def korean(text: str) -> float:
    return _eastern(text, "euc_kr", b"\xc8\xfe", _HANGUL)
