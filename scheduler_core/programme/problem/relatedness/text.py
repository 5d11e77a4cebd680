"""Papers as TF-IDF vectors: English stems, and Japanese nouns."""

from __future__ import annotations

import re
import unicodedata
from collections import Counter
from collections.abc import Sequence
from functools import lru_cache
from itertools import groupby, pairwise

import numpy as np
from scipy.sparse import csr_array
from snowballstemmer.english_stemmer import EnglishStemmer

from scheduler_core.japanese import Morpheme, morphemes
from scheduler_core.programme.problem import Paper

UNSPACED = "\u3005\u3040-\u30fa\u30fc\u3400-\u9fff"
WORD = re.compile(rf"[^\W\d_{UNSPACED}][^\W_{UNSPACED}]+")
_UNSPACED_RUN = re.compile(f"[{UNSPACED}]+")
# The stock words of Japanese titles say nothing of the subject.
_STOCK = frozenset(("手法", "提案", "検討", "研究", "こと", "ため", "もの"))
STOP_WORDS = frozenset(
    WORD.findall(
        "about above across after again against all almost along already also although always am "
        "among an and another any are around as at be because become becomes been before behind "
        "being below between beyond both but by can cannot could did do does done down due during "
        "each eg either else enough etc even ever every few find first for former found four from "
        "full further get give had has have having he hence her here his how however ie if in "
        "indeed into is it its itself last latter least less made many may me might more moreover "
        "most mostly much must my namely neither never nevertheless next no none nor not now of "
        "off often on once one only onto or other others otherwise our out over own part per "
        "perhaps rather same see seem seems several she should show since so some sometimes still "
        "such take than that the their them themselves then there thereby therefore these they "
        "third this those though three through throughout thus to together too toward towards two "
        "under until up upon us very via was we well were what when where whereas whether which "
        "while who whole whom whose why will with within without would yet you your "
    )
)


@lru_cache(maxsize=1 << 16)
def stem(word: str) -> str:
    return str(EnglishStemmer().stemWord(word))


def terms(text: str) -> list[str]:
    text = unicodedata.normalize("NFKC", text).casefold()
    words = [stem(word) for word in WORD.findall(text) if word not in STOP_WORDS]
    return words + _japanese_terms(text) if _UNSPACED_RUN.search(text) else words


def _japanese_terms(text: str) -> list[str]:
    """The nouns, and the character pairs of their compounds, however those are split."""
    found: list[str] = []
    for is_noun, run in groupby(morphemes(text), _is_noun):
        if is_noun:
            nouns = list(run)
            found += (noun.normal for noun in nouns)
            found += map("".join, pairwise("".join(noun.surface for noun in nouns)))
    return found


def _is_noun(word: Morpheme) -> bool:
    nominal = word.part_of_speech[0] in ("名詞", "接頭辞", "接尾辞", "形状詞")
    return nominal and word.surface not in _STOCK and bool(_UNSPACED_RUN.match(word.surface))


def paper_terms(paper: Paper) -> list[str]:
    """The title and keywords count twice: they say what a paper is about in the fewest words."""
    return 2 * terms(" ".join((paper.title, *paper.keywords))) + terms(paper.abstract)


def vectorise(papers: Sequence[Paper]) -> tuple[csr_array, list[str]]:
    """A unit row for each paper, and the term of each column.

    Written out here because scikit-learn takes over a second to import.
    """
    documents = [Counter(paper_terms(paper)) for paper in papers]
    vocabulary = sorted(set().union(*documents))
    if not vocabulary:
        return csr_array((len(papers), 1), dtype=np.float32), [""]
    number = {term: n for n, term in enumerate(vocabulary)}
    rows = np.repeat(np.arange(len(papers), dtype=np.int32), [len(own) for own in documents])
    columns = np.array([number[term] for own in documents for term in own], dtype=np.int32)
    counts = np.array([count for own in documents for count in own.values()])
    rarity = np.log((1 + len(papers)) / np.bincount(columns))
    weights = (1 + np.log(counts)) * rarity[columns]
    weights /= np.sqrt(np.bincount(rows, weights**2))[rows]
    shape = len(papers), len(vocabulary)
    return csr_array((weights.astype(np.float32), (rows, columns)), shape), vocabulary
