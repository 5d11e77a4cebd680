"""From the outbox to the SMTP server, at most once.

A mail is claimed before it is handed over. If the worker or the connection dies in between, nobody
can know whether it arrived, so it is left for an organiser to decide.
"""

from __future__ import annotations

import datetime as dt
from contextlib import closing

from django.conf import settings
from django.db.models import F, Min, QuerySet
from django.utils import timezone

from confweb.accounts.limits import Limit
from confweb.mail.composing import ascii_address, message_of, sender_address
from confweb.mail.letters import one_line
from confweb.mail.models import Mail, Pause, State
from confweb.mail.outbox import can_send
from confweb.mail.replies import Failure, Step
from confweb.mail.smtp import Session

STALE_AFTER = dt.timedelta(minutes=10)
RETRY_AFTER = dt.timedelta(minutes=2)
MOST_ATTEMPTS = 8
LONGEST_PAUSE = dt.timedelta(hours=1)
GIVE_UP_AFTER = dt.timedelta(days=7)
# So many mails in a row that get the same unknown refusal cannot each be at fault.
SAME_REFUSALS = 5
# Mail that belongs to no event resets a password, and its link soon expires.
KEEP_LOOSE_MAIL = dt.timedelta(hours=2)


def deliver() -> None:
    """Send whatever is due. Any number of workers may do so at once."""
    now = timezone.now()
    lost = Mail.objects.filter(state=State.SENDING, due__lt=now - STALE_AFTER)
    if lost.exists():
        lost.update(state=State.UNSURE)
    Mail.objects.filter(event=None, created__lt=now - KEEP_LOOSE_MAIL).delete()
    if can_send():
        with closing(Session()) as session:
            try:
                _Round(session).send_all(_waiting().filter(due__lte=now))
            except Failure as failure:
                _pause(failure)


def _waiting() -> QuerySet[Mail]:
    return Mail.objects.filter(state=State.WAITING)


class _Round:
    """Its methods raise Failure where no other mail would fare better."""

    def __init__(self, session: Session) -> None:
        self.session = session
        self.allowance = Limit("mail", most=settings.MAILS_PER_DAY, minutes=24 * 60)
        self.refused: list[int] = []
        self.wording = ""

    def send_all(self, due: QuerySet[Mail]) -> None:
        # A mail that has been tried goes last, so that it cannot hold up the others.
        while mail := due.select_related("event").order_by("attempts", "-private", "pk").first():
            # Replies go to the account that sent the mail. Password resets have their own limit.
            if mail.event and not self.allowance.count(mail.reply_to):
                theirs = _waiting().filter(reply_to=mail.reply_to).exclude(event=None)
                theirs.update(due=self.allowance.ends(mail.reply_to), pause=Pause.ALLOWANCE)
                continue
            sent = False
            try:
                self.session.open()
                sent = _claim(due, mail) and self._hand_over(mail)
            finally:
                if mail.event and not sent:
                    self.allowance.take_back(mail.reply_to)

    def _hand_over(self, mail: Mail) -> bool:
        row = Mail.objects.filter(pk=mail.pk)
        try:
            content = message_of(mail).message().as_bytes(linesep="\r\n")  # type: ignore[call-arg]
            self.session.send(sender_address(), ascii_address(mail.address), content)
        except Failure as failure:
            self._failed(mail, failure)
            return False
        except ValueError as error:
            self.session.close()
            row.update(state=State.FAILED, error=one_line(str(error)))
            return False
        row.update(state=State.SENT, error="", body="" if mail.private else mail.body)
        self.refused = []
        if self.session.accepted == 1:
            paused = _waiting().exclude(paused_since=None)
            paused.update(due=mail.due, paused_since=None, pause="", error="")
        return True

    def _failed(self, mail: Mail, failure: Failure) -> None:
        row, reason = Mail.objects.filter(pk=mail.pk), str(failure)
        if not failure.code and failure.step is Step.CONTENT:
            row.update(state=State.UNSURE, error=reason)
        elif not failure.code or failure.about_account:
            row.update(state=State.WAITING, due=mail.due)
            self.session.close()
            # Many servers take only so many mails on one connection.
            if failure.code not in (0, 421) or not self.session.accepted:
                raise failure
        else:
            if failure.temporary and mail.attempts + 1 < MOST_ATTEMPTS:
                later = timezone.now() + RETRY_AFTER * 2**mail.attempts
                row.update(state=State.WAITING, due=later, error=reason, paused_since=None)
            else:
                row.update(state=State.FAILED, error=reason)
            self._notice_repeats(mail, failure)

    def _notice_repeats(self, mail: Mail, failure: Failure) -> None:
        if failure.about_recipient:
            return
        earlier = self.refused if failure.wording == self.wording else []
        self.refused, self.wording = [*earlier, mail.pk], failure.wording
        if len(self.refused) == SAME_REFUSALS:
            Mail.objects.filter(pk__in=self.refused).update(state=State.WAITING)
            raise failure


def _claim(due: QuerySet[Mail], mail: Mail) -> bool:
    claim = {"state": State.SENDING, "due": timezone.now(), "attempts": F("attempts") + 1}
    return bool(due.filter(pk=mail.pk).update(**claim, pause=""))


def _pause(failure: Failure) -> None:
    """Hold all mail. A refusing server is asked ever more rarely, as logins count against us."""
    now, reason = timezone.now(), str(failure)
    held = _waiting().exclude(pause=Pause.ALLOWANCE, due__gt=now)
    if not failure.code:
        held.update(due=now + RETRY_AFTER, pause=Pause.SERVER, error=reason)
        return
    held.filter(paused_since=None).update(paused_since=now)
    held.filter(paused_since__lt=now - GIVE_UP_AFTER).update(state=State.FAILED, error=reason)
    since = held.aggregate(since=Min("paused_since", default=now))["since"]
    wait = min(max(now - since, RETRY_AFTER), LONGEST_PAUSE)
    held.update(due=now + wait, pause=Pause.ACCOUNT, error=reason)
