// The page that holds the whole programme. It shows what its address asks for: a day, a search,
// a talk, a person, the reader's own talks or the index.

// As `fold` in filing.py: without case, width, accents or typographic quotes.
const PLAIN = { ł: "l", ø: "o", đ: "d", ı: "i", æ: "ae", œ: "oe", þ: "th", ß: "ss", ς: "σ" };
function fold(text) {
  return text
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[łøđıæœþßς]/g, (letter) => PLAIN[letter])
    .replace(/[‘’ʻʼ`]/g, "'")
    .replace(/[“”]/g, '"')
    .replace(/[‐‑–—]/g, "-")
    .replace(/[\u0300-\u036f]/g, "")
    .normalize("NFC");
}

const entries = all("[data-id]");
const cards = all(".sitting");
const foldedAtFirst = new Set(all("details.sitting:not([open])"));
const texts = new Map();
const FILTERS = ["q", "room", "topic"];
const MOST_OPEN = 300;

// What the search reads. Japanese names are typed with or without their space.
function textOf(entry) {
  if (!texts.has(entry)) {
    const head = one(":scope > summary", entry.closest(".sitting"));
    const parts = all(".when small, div > a, div > p, strong, .kind, .muted, .prose, .tag", entry);
    const names = [entry, head].flatMap((own) => (own ? all(".names", own) : []));
    const words = [...parts.filter((own) => !own.closest(".also")), head].map((own) => own?.textContent);
    words.push(...names.map((own) => own.textContent.replaceAll(" ", "")));
    texts.set(entry, fold(words.join("\n")));
  }
  return texts.get(entry);
}

// With no network, another page's address comes as `from`, and is looked up among the links.
function asked() {
  const wanted = new URLSearchParams(location.hash.slice(1) || location.search);
  if (!wanted.has("from")) return wanted;
  const from = new URL(wanted.get("from"), location);
  const link = (selector) => all(selector).find(({ href }) => href === from.href);
  const talk = link("li[data-id] > div > a")?.closest("li").dataset.id;
  const person = link("[data-listing]")?.dataset.listing;
  const day = link(".days a")?.dataset.date;
  const tab = all(".tabs a").find(({ pathname }) => pathname === from.pathname)?.dataset.tab;
  const named = Object.entries({ talk, person, day, [tab]: tab }).filter(([, value]) => value);
  return new URLSearchParams([...named, ...from.searchParams]);
}

function viewOf(wanted) {
  const named = ["talk", "person", "mine", "authors"].find((name) => wanted.has(name));
  if (named || wanted.has("letter")) return named ?? "authors";
  return FILTERS.some((name) => wanted.get(name)?.trim()) ? "found" : "day";
}

// Which talks and fixed items a view shows.
function testOf(view, wanted) {
  const [query, room, topic, day] = [...FILTERS, "day"].map((name) => wanted.get(name) ?? "");
  const words = fold(query).split(/\s+/).filter(Boolean);
  const mine = new Set(myTalks.read());
  const fits = (entry) => {
    const card = entry.closest(".sitting").dataset;
    return (
      (!day || entry.closest(".day").dataset.date === day) &&
      (!room || card.room === room) &&
      (!topic || card.topic === topic) &&
      words.every((word) => textOf(entry).includes(word))
    );
  };
  return {
    day: () => true,
    authors: () => false,
    found: fits,
    mine: (entry) => mine.has(entry.dataset.id),
    talk: (entry) => entry.dataset.id === wanted.get("talk"),
    person: (entry) => one(`[data-person="${CSS.escape(wanted.get("person"))}"]`, entry),
  }[view];
}

function showEntries(shown, { person, date }) {
  const kept = new Set(shown);
  for (const entry of entries) entry.hidden = !kept.has(entry);
  for (const card of cards) if (card.dataset.chair === person) kept.add(card);
  for (const own of [...kept]) {
    for (const holder of [".sitting", "td", "tr", ".day"]) kept.add(own.closest(holder));
  }
  for (const own of all(".sitting, tbody td:not(.free), tbody tr")) own.hidden = !kept.has(own);
  for (const day of all(".day")) {
    day.hidden = date ? ![date, ""].includes(day.dataset.date) : !kept.has(day);
    one(".timetable", day)?.classList.toggle("grid", Boolean(date) && !day.hidden);
  }
  for (const card of all("details.sitting")) {
    card.open = !card.hidden && (date ? !foldedAtFirst.has(card) : shown.length <= MOST_OPEN);
  }
}

function showFinder(view, wanted, date) {
  const filters = FILTERS.map((name) => [name, wanted.get(name) ?? ""]);
  for (const [name, value] of filters) for (const field of all(`.finder [name=${name}]`)) field.value = value;
  for (const link of all(".days a")) {
    link.hidden = view === "day" && !link.dataset.date;
    markCurrent(link, link.dataset.date === (date ?? wanted.get("day") ?? ""), "true");
    link.onclick = (event) => {
      event.preventDefault();
      go([...filters, ["day", link.dataset.date]]);
    };
  }
}

function markCurrent(link, current, kind) {
  if (current) link.setAttribute("aria-current", kind);
  else link.removeAttribute("aria-current");
}

function go(pairs) {
  location.hash = new URLSearchParams(pairs.filter(([, value]) => value)).toString() || "programme";
}

function show() {
  const wanted = asked();
  let view = viewOf(wanted);
  const shown = entries.filter(testOf(view, wanted));
  const ids = new Set(shown.map((entry) => entry.dataset.id));
  const person = view === "person" ? wanted.get("person") : "";
  const listing = person && one(`[data-listing="${CSS.escape(person)}"]`);
  if ((view === "talk" && !ids.size) || (view === "person" && !listing)) view = "gone";
  const days = all(".days [data-end]").map((link) => link.dataset.date);
  const date = view !== "day" ? null : days.find((own) => own === wanted.get("day")) ?? runningDay().dataset.date;

  showEntries(shown, { person, date });
  showFinder(view, wanted, date);
  for (const part of all("[data-views]")) part.hidden = !part.dataset.views.split(" ").includes(view);
  for (const part of all("[data-empty]")) part.hidden = part.dataset.empty !== view || ids.size > 0;
  const tab = { day: "programme", found: "programme" }[view] ?? view;
  for (const link of all(".tabs a")) markCurrent(link, link.dataset.tab === tab, "page");
  one("[data-found]").textContent = ids.size;
  one("[data-cancelled]").hidden = view !== "mine" || ids.size === myTalks.read().length;
  const title = view === "talk" && one("a, strong", shown[0]).textContent;
  one("[data-heading]").textContent = listing ? listing.dataset.name || listing.textContent : title || "";
  one("[data-lead]").textContent = listing ? listing.nextElementSibling.textContent : "";
  for (const more of all(".more[open]")) more.open = false;
  if (view === "talk") for (const more of all(".more", shown[0])) more.open = true;

  const calendar = one(".page-head [data-calendar]");
  calendar.hidden = !ids.size && !listing;
  calendar.choice = { ids: [...ids], person };
  for (const link of all(".masthead-end a")) link.hash = wanted.toString();
  showGrid();
  showNow();
  showCurrentDay();
  return document.getElementById(`letter=${wanted.get("letter")}`) ?? root;
}

one(".finder").addEventListener("submit", (event) => {
  event.preventDefault();
  go([...new FormData(event.target)]);
});
window.addEventListener("hashchange", () => {
  // The skip link, or a place on a page that this one was pasted into.
  const target = document.getElementById(location.hash.slice(1));
  if (!target || target.matches(".people")) show().scrollIntoView();
});
show();
