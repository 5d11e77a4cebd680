"""Papers as TF-IDF vectors: word stems, and character pairs for scripts without spaces."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise

import numpy as np
from scipy.sparse import csr_array
from sklearn.feature_extraction.text import ENGLISH_STOP_WORDS, TfidfVectorizer

from scheduler_core.programme.problem import Paper

UNSPACED = "\u3005\u3040-\u30fa\u30fc\u3400-\u9fff"
WORD = re.compile(rf"[^\W\d_{UNSPACED}][^\W_{UNSPACED}]+")
_UNSPACED_RUN = re.compile(f"[{UNSPACED}]+")
_HIRAGANA = re.compile("[\u3040-\u309f]{2}")
_ENDINGS = re.compile(r"(?<=\w{4})(?:ations?|ings?|ed|ies|y|es|e|(?<![su])s)$|(?<=\w\w[^su])s$")
# scikit-learn's list holds some words that name subjects.
STOP_WORDS = ENGLISH_STOP_WORDS - {"system", "fire", "interest", "bill", "detail"}


@lru_cache(maxsize=1 << 16)
def stem(word: str) -> str:
    return _ENDINGS.sub("", word)


def terms(text: str) -> list[str]:
    text = unicodedata.normalize("NFKC", text).casefold()
    words = [stem(word) for word in WORD.findall(text) if word not in STOP_WORDS]
    pairs = (a + b for run in _UNSPACED_RUN.findall(text) for a, b in pairwise(run))
    # Two hiragana are nearly always grammar.
    return words + [pair for pair in pairs if not _HIRAGANA.match(pair)]


def paper_terms(paper: Paper) -> list[str]:
    """The title and keywords count twice: they say what a paper is about in the fewest words."""
    return 2 * terms(" ".join((paper.title, *paper.keywords))) + terms(paper.abstract)


def vectorise(papers: Sequence[Paper]) -> tuple[csr_array, list[str]]:
    """A unit row for each paper, and the term of each column."""
    documents = [paper_terms(paper) for paper in papers]
    if not any(documents):
        return csr_array((len(papers), 1), dtype=np.float32), [""]
    vectoriser = TfidfVectorizer(analyzer=list, sublinear_tf=True, dtype=np.float32)
    vectors = csr_array(vectoriser.fit_transform(documents))
    return vectors, list(vectoriser.get_feature_names_out())
