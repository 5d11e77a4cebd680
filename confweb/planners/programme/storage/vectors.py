"""The papers' sentence vectors. Only a worker makes them, so that no page waits for the model."""

from __future__ import annotations

from collections.abc import Mapping

from django.db import transaction

from confweb.events.models import Event
from confweb.planners.programme.models import SentenceVectors
from scheduler_core import codec
from scheduler_core.programme.problem import SentenceVector

Vectors = Mapping[str, SentenceVector]


def load_vectors(event: Event) -> Vectors:
    stored = SentenceVectors.objects.filter(event=event).values_list("vectors", flat=True)
    return codec.decoder(Vectors)(stored.first() or [])


@transaction.atomic
def save_vectors(event: Event, vectors: Vectors) -> None:
    event.lock()
    SentenceVectors.objects.update_or_create(
        event=event, defaults={"vectors": codec.encode(vectors)}
    )
    event.prepared_version += 1
    event.save(update_fields=["prepared_version"])
