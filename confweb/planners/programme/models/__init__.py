"""The programme's records.

As in the workbook, they name topics, blocks, rooms and other papers by text. A reference may so
dangle without being lost, and the data check reports it.
"""

from confweb.planners.programme.models.consents import Consent
from confweb.planners.programme.models.papers import (
    Format,
    Pair,
    Paper,
    Request,
    SimilarTopics,
    Topic,
    Wish,
)
from confweb.planners.programme.models.people import (
    Affiliation,
    Author,
    Authorship,
    Chair,
    Closeness,
    Person,
)
from confweb.planners.programme.models.vectors import SentenceVectors
from confweb.planners.programme.models.venue import Block, FixedItem, Room

__all__ = [
    "Affiliation",
    "Author",
    "Authorship",
    "Block",
    "Chair",
    "Closeness",
    "Consent",
    "FixedItem",
    "Format",
    "Pair",
    "Paper",
    "Person",
    "Request",
    "Room",
    "SentenceVectors",
    "SimilarTopics",
    "Topic",
    "Wish",
]
