// What is on now and what comes next, by the reader's clock.

// The link of the first day that is not over, or else of the first of all.
function runningDay() {
  const days = all(".days [data-end]");
  return days.find((day) => Date.now() < new Date(day.dataset.end)) ?? days[0];
}

// Each talk, poster session and fixed item of the day in view, in order of time.
function happenings() {
  const found = [];
  for (const card of all(".grid [data-start]")) {
    const talks = all("li[data-end]", card);
    for (const own of talks.length ? talks : [card]) {
      const start = new Date(own.dataset.start ?? one("time", own).dateTime);
      found.push({ own, card, start, end: new Date(own.dataset.end) });
    }
  }
  return found.sort((a, b) => a.start - b.start);
}

function lineOf({ own, card }) {
  const line = document.createElement("li");
  const where = line.appendChild(document.createElement("small"));
  const time = one("time", own) ?? one("time", card.closest("tr").cells[0]);
  if (time) where.append(time.cloneNode(true), " ");
  where.append(card.dataset.room);
  line.append(one(own === card ? "strong" : "a", own).cloneNode(true));
  return line;
}

let shownNow = [];
function showNow() {
  const panel = one("[data-now-next]");
  if (!panel) return;
  const now = Date.now();
  const today = happenings();
  const running = today.filter(({ start, end }) => start <= now && now < end);
  const later = today.filter(({ start }) => start > now && start - now < 2 * 3600_000);
  // Each room's next, and at a break all that starts when it ends.
  const horizon = Math.max(later[0]?.start ?? 0, ...running.filter(isTalk).map(({ end }) => end));
  const rooms = new Map();
  for (const next of later.filter(({ start }) => start <= horizon + 10 * 60_000)) {
    if (!rooms.has(next.card.dataset.room)) rooms.set(next.card.dataset.room, next);
  }
  const lists = [running, [...rooms.values()]];
  const shown = [running.length, ...lists.flat().map(({ own }) => own)];
  if (shown.length === shownNow.length && shown.every((own, n) => own === shownNow[n])) return;
  shownNow = shown;

  for (const own of all(".running")) own.classList.remove("running");
  for (const { own, card } of running) for (const part of [own, card]) part.classList.add("running");
  const [current, next] = panel.children;
  for (const [n, fold] of [current, next].entries()) {
    fold.hidden = !lists[n].length;
    one("ul", fold).replaceChildren(...lists[n].map(lineOf));
  }
  if (panel.hidden) {
    current.open = true;
    next.open = !running.some(isTalk);
  }
  panel.hidden = !lists.flat().length;
}

function isTalk({ own, card }) {
  return own !== card;
}

// A file cannot know what day it is, so the first page moves on to the running day.
if (one(".days[data-home]") && !runningDay().matches("[aria-current]")) location.replace(runningDay().href);
showNow();
setInterval(showNow, 20_000);
document.addEventListener("visibilitychange", showNow);
