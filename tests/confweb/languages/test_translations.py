import re
from pathlib import Path

import pytest
from django.utils import translation

from confweb.languages.extraction import Phrase, python_phrases, template_phrases
from confweb.languages.po_files import AREAS, Translations
from scheduler_core.messages import Message

ROOT = Path(__file__).resolve().parents[3]
NOT_PROSE = re.compile(
    r"\{% block width %\}[a-z -]*|"
    r"\{% (blocktranslate|comment)\b.*?\{% end\1 %\}|\{%.*?%\}|\{\{.*?\}\}|\{#.*?#\}"
    r"|<(code|kbd|pre)\b.*?</\2>|&\w+;|Confweb",
    re.DOTALL,
)
SPOKEN = re.compile(r'\s(?:alt|title|placeholder|aria-label)="([^"]*)"')


@pytest.fixture(scope="module")
def japanese():
    return Translations(ROOT, "ja")


def unmarked_words(template):
    bare = NOT_PROSE.sub(" ", template)
    text = " ".join([re.sub(r"<[^>]*>", " ", bare), *SPOKEN.findall(bare)])
    return re.findall("[A-Za-z]{2,}", text)


@pytest.mark.parametrize("area", AREAS)
def test_every_string_is_in_japanese(japanese, area):
    assert japanese.missing(area) == [], f"Run: python scripts/translate.py {area}"
    assert japanese.mismatched(area) == []


def test_no_template_has_words_outside_a_translation_tag():
    assert unmarked_words('<a class="b" title="Go">{% translate "x" %} on</a>') == ["on", "Go"]
    templates = (path for path in (ROOT / "templates").rglob("*") if path.is_file())
    found = {path.name: unmarked_words(path.read_text("utf-8")) for path in templates}
    assert {name: words for name, words in found.items() if words} == {}


def test_a_gap_and_a_wrong_placeholder_are_found(tmp_path):
    (tmp_path / "confweb").mkdir()
    (tmp_path / "confweb/a.py").write_text('_("New"), _("%(n)s left"), _("Fine")')
    (tmp_path / "locale/ja").mkdir(parents=True)
    entries = {"%(n)s left": "残り%(m)s", "Fine": "良好", "Gone": "旧"}
    text = "".join(f'msgid "{a}"\nmsgstr "{b}"\n\n' for a, b in entries.items())
    (tmp_path / "locale/ja/pages.po").write_text(text, "utf-8")
    Translations(tmp_path, "ja").tidy("pages")
    found = Translations(tmp_path, "ja")
    assert found.missing("pages") == [Phrase("New")]
    assert found.mismatched("pages") == [Phrase("%(n)s left")]
    assert list(found.areas["pages"].values()) == ["残り%(m)s", "良好"]


def test_strings_are_found_wherever_they_stand():
    source = 'Message("a %(b)s" "c", b=Message("d")); pgettext("e", "f"); _(variable)'
    assert set(python_phrases(source)) == {Phrase("a %(b)sc"), Phrase("d"), Phrase("f", "", "e")}
    template = (
        """{% translate "It's" %}{% include "x" with y=_("z") %}"""
        "{% blocktranslate count n=1 %}One{% plural %}{{ n }}{% endblocktranslate %}"
    )
    assert list(template_phrases(template)) == [Phrase("It's"), Phrase("z"), Phrase("One", "%(n)s")]


def test_the_core_speaks_the_active_language():
    with translation.override("ja"):
        assert str(Message("row %(number)s", number=3)) == "3行目"


def test_the_switch_keeps_the_page_and_lasts(client, db):
    assert 'value="ja"' in client.get("/sign-in/").text
    assert client.post("/language/", {"language": "ja", "next": "/sign-in/"}).url == "/sign-in/"
    assert "<h1>ログイン</h1>" in client.get("/sign-in/").text
