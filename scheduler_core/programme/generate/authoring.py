"""Made-up people and papers, in a vocabulary that grows by invented words where it runs out."""

from __future__ import annotations

from itertools import count, product
from random import Random

from scheduler_core.programme.generate.vocabulary import Field, Vocabulary
from scheduler_core.programme.problem import Paper, Person

_SYLLABLES = [consonant + vowel for consonant in "bdghkmnprstvz" for vowel in "aeiou"]
_FIELDS_A_HOME = 2


class Writer:
    """Never gives one name or one title twice."""

    def __init__(self, words: Vocabulary, fields: int, random: Random) -> None:
        self._words, self._random = words, random
        self._taken: set[str] = set()
        self._names = list(product(words.given_names.split(), words.family_names.split()))
        random.shuffle(self._names)
        self._numbers = count(1)
        more = range(fields - len(words.fields))
        self.fields = [*words.fields[:fields], *(self._field() for _ in more)]
        self.homes = [*words.homes]
        self.homes += (f"{self._word(4).title()} University" for _ in more[::_FIELDS_A_HOME])
        self._written: dict[Field, int] = dict.fromkeys(self.fields, 0)

    def _word(self, syllables: int) -> str:
        while (word := "".join(self._random.choices(_SYLLABLES, k=syllables))) in self._taken:
            pass
        self._taken.add(word)
        return word

    def _field(self) -> Field:
        terms = [self._word(4) for _ in range(8)]
        return Field(self._word(3).title(), tuple(terms[:4]), tuple(terms[4:]))

    def person(self, home: str = "") -> Person:
        if self._names:
            given, family = self._names.pop()
        else:
            given, family = self._word(3).title(), self._word(4).title()
        mailbox = f"{given}.{family}".lower()
        mailbox = mailbox if mailbox.isascii() else f"member{next(self._numbers)}"
        name = self._words.people.format(given=given, family=family)
        return Person(name, home or self._random.choice(self.homes), f"{mailbox}@example.org")

    def paper(self, field: Field) -> Paper:
        """The field's next paper, with no id or authors. Those in a row share a subject."""
        random, words = self._random, self._words
        choices = list(product(field.subjects, field.methods))
        subject, method = choices[self._written[field] % len(choices)]
        self._written[field] += 1
        title = ""
        while not title or title in self._taken:
            parts = {"subject": subject, "method": method, "setting": random.choice(words.settings)}
            title = random.choice(words.titles).format(**parts)
        self._taken.add(title)
        sentences = (random.choice(own) for own in words.abstracts)
        abstract = (" " if words.name.isascii() else "").join(sentences)
        return Paper(
            id="",
            title=title[0].upper() + title[1:],
            topics=(field.name,),
            keywords=(subject, method),
            abstract=abstract.format(gain=random.randint(8, 40), **parts),
        )
