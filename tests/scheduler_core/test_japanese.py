from concurrent.futures import ThreadPoolExecutor

import pytest

from scheduler_core.japanese import morphemes, name_reading, part_readings


def test_words_have_their_part_of_speech_and_dictionary_form():
    words = [(m.surface, m.part_of_speech[0], m.normal) for m in morphemes("言語を使った")]
    assert words[::2] == [("言語", "名詞", "言語"), ("使っ", "動詞", "使う")]


@pytest.mark.parametrize("text", ["", "潮位を予測する。" * 3000, "ﷺ" * 4000], ids=len)
def test_a_text_of_any_length_is_covered_whole(text):
    assert "".join(m.surface for m in morphemes(text)) == text


def test_threads_share_the_dictionary():
    text = "氷河の観測と砂丘の移動。" * 50
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(morphemes, [text] * 8)) == [morphemes(text)] * 8


@pytest.mark.parametrize(
    ("name", "reading"),
    [
        ("山田 太郎", "ヤマダ タロウ"),
        ("佐々木花子", "ササキ ハナコ"),
        ("林健太郎", "ハヤシ ケンタロウ"),
        ("髙橋　さくら", "タカハシ サクラ"),
        ("田中", "タナカ"),
        ("Mira Holt", ""),
        ("", ""),
    ],
)
def test_the_reading_of_a_name(name, reading):
    assert name_reading(name) == reading


def test_a_name_may_have_several_readings():
    assert {"ユウコ", "ヒロコ"} <= set(part_readings("裕子", given=True))
