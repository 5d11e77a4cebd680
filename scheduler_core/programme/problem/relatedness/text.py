"""Papers as TF-IDF vectors: word stems, and character pairs for scripts without spaces."""

from __future__ import annotations

import re
import unicodedata
from collections import Counter
from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise

import numpy as np
from scipy.sparse import csr_array

from scheduler_core.programme.problem import Paper

UNSPACED = "\u3005\u3040-\u30fa\u30fc\u3400-\u9fff"
WORD = re.compile(rf"[^\W\d_{UNSPACED}][^\W_{UNSPACED}]+")
_UNSPACED_RUN = re.compile(f"[{UNSPACED}]+")
# Particles and endings, and the stock phrases of Japanese titles, say nothing of the subject.
_GRAMMAR = re.compile("に基づ|を用い|に関す|に対す|に向け|手法|提案|検討|研究|[のをにはがとでやへ]")
_HIRAGANA = re.compile("[\u3040-\u309f]{2}")
_ENDINGS = re.compile(r"(?<=\w{4})(?:ations?|ings?|ed|ies|y|es|e|(?<![su])s)$|(?<=\w\w[^su])s$")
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
    return _ENDINGS.sub("", word)


def terms(text: str) -> list[str]:
    text = unicodedata.normalize("NFKC", text).casefold()
    words = [stem(word) for word in WORD.findall(text) if word not in STOP_WORDS]
    pairs = (
        a + b for run in _UNSPACED_RUN.findall(_GRAMMAR.sub(" ", text)) for a, b in pairwise(run)
    )
    # Two hiragana are nearly always grammar.
    return words + [pair for pair in pairs if not _HIRAGANA.match(pair)]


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
