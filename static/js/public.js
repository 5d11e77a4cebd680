// The public programme: the reader's own talks, time zone and folding, all kept in the browser.
// The other public-*.js files use these names. None is a module, as those do not load from disk.

const root = document.querySelector("[data-programme]");
const one = (selector, within = root) => within.querySelector(selector);
const all = (selector, within = root) => [...within.querySelectorAll(selector)];

// A browser may refuse storage. Choices then last as long as the page.
function stored(name, usual) {
  const key = `confweb:${root.dataset.programme}:${name}`;
  return {
    read() {
      try {
        return JSON.parse(localStorage.getItem(key)) ?? usual;
      } catch {
        return usual;
      }
    },
    write(value) {
      usual = value;
      try {
        localStorage.setItem(key, JSON.stringify(value));
      } catch {}
    },
  };
}

const myTalks = stored("talks", []);
const ownZone = stored("own zone", false);
const unfolded = stored("unfolded", null);

function showStars() {
  const ids = new Set(myTalks.read());
  for (const star of all("[data-talk]")) star.setAttribute("aria-pressed", ids.has(star.dataset.talk));
  one("[data-count]").textContent = ids.size;
  one("[data-count]").hidden = !ids.size;
}

root.addEventListener("click", ({ target }) => {
  const id = target.closest("[data-talk]")?.dataset.talk;
  if (id === undefined) return;
  const ids = new Set(myTalks.read());
  if (!ids.delete(id)) ids.add(id);
  myTalks.write([...ids]);
  showStars();
});
window.addEventListener("storage", showStars);

// The server draws the list, from the ids in the address.
function fetchMyTalks() {
  const wanted = new URLSearchParams(myTalks.read().map((id) => ["id", id])).toString();
  if (wanted !== new URLSearchParams(location.search).toString()) {
    location.replace(`${location.pathname}?${wanted}`);
  }
}

function showTimes() {
  const label = one("[data-zone]");
  if (!label) return;
  const own = ownZone.read();
  const clock = new Intl.DateTimeFormat("en-GB", { timeStyle: "short", hourCycle: "h23" });
  const weekday = new Intl.DateTimeFormat(root.lang, { weekday: "short" });
  for (const time of all("time[data-day]")) {
    let text = time.dateTime.slice(11, 16);
    if (own) {
      const moment = new Date(time.dateTime);
      const sameDay = moment.toDateString() === new Date(`${time.dataset.day}T12:00`).toDateString();
      text = (sameDay ? "" : `${weekday.format(moment)} `) + clock.format(moment);
    }
    if (time.textContent !== text) time.textContent = text;
  }
  label.dataset.text ??= label.textContent;
  label.textContent = label.dataset.text.replace(label.dataset.zone, own ? ownZoneName() : "$&");
  one("[data-own-zone]").checked = own;
  one("[data-own-zone]").closest("label").hidden = false;
}

function ownZoneName() {
  const format = new Intl.DateTimeFormat(root.lang, { timeZoneName: "longGeneric" });
  if (root.lang !== "ja") return format.resolvedOptions().timeZone;
  return format.formatToParts().find((part) => part.type === "timeZoneName").value;
}

// A grid opens its sessions, but not a long list of posters. A phone keeps them as they came.
const wideScreen = matchMedia("screen and (min-width: 60rem)");
function showGrid() {
  const grid = wideScreen.matches && one(".grid");
  for (const label of all("[data-for-grid]")) label.hidden = !grid;
  if (!grid) return;
  // With many rooms, the titles alone show more of the day at once.
  const open = (one("[data-unfold]").checked = unfolded.read() ?? all("thead th", grid).length <= 6);
  grid.classList.toggle("folded", !open);
  for (const session of all("details.sitting", grid)) {
    session.open = open && !(session.matches(".posters") && all(".talks > li", session).length > 12);
  }
}
wideScreen.addEventListener("change", showGrid);

root.addEventListener("change", ({ target }) => {
  if (target.matches(".finder select")) target.form.requestSubmit();
  if (target.matches("[data-own-zone]")) {
    ownZone.write(target.checked);
    showTimes();
  }
  if (target.matches("[data-unfold]")) {
    unfolded.write(target.checked);
    showGrid();
  }
});

window.addEventListener("beforeprint", () => {
  for (const session of all("details.sitting")) session.open = true;
});

function showCurrentDay() {
  const day = one(".days [aria-current]");
  if (day) day.parentElement.scrollLeft = day.offsetLeft - innerWidth / 3;
}

// Keeps the page that holds everything, which public-offline.js serves when the network fails.
async function keepForOffline() {
  const { worker, whole, stamp } = root.dataset;
  if (!worker || !location.protocol.startsWith("http") || !navigator.serviceWorker) return;
  const { scope } = await navigator.serviceWorker.register(worker);
  const cache = await caches.open(`confweb ${scope}`);
  const kept = await (await cache.match(`${scope}kept`))?.json();
  if (kept?.stamp !== stamp) {
    const page = await fetch(whole, { cache: "no-cache" });
    if (!page.ok) return;
    const head = (await page.clone().text()).split("</head>")[0];
    const links = new DOMParser().parseFromString(head, "text/html").querySelectorAll("[href], [src]");
    const named = [...links].map((link) => link.getAttribute("href") ?? link.getAttribute("src"));
    const files = new Set(named.map((name) => new URL(name, page.url).href));
    if (root.dataset.calendars) files.add(new URL(root.dataset.calendars, location).href);
    await cache.addAll([...files].map((file) => new Request(file, { cache: "no-cache" })));
    await cache.put(page.url, page);
    await cache.put(`${scope}kept`, new Response(JSON.stringify({ stamp, page: page.url })));
  }
  await navigator.serviceWorker.ready;
  one("[data-kept]").hidden = false;
}

// Also when the reader comes back to a page that the browser kept.
window.addEventListener("pageshow", () => {
  if (one("[data-mine]")) fetchMyTalks();
  showStars();
  showTimes();
});
// A full disk or a private window only means that nothing is kept.
window.addEventListener("load", () => keepForOffline().catch(() => {}));

for (const time of all("time[data-local]")) {
  const format = { dateStyle: "medium", timeStyle: "short", hourCycle: "h23" };
  time.textContent = new Date(time.dateTime).toLocaleString(root.lang, format);
}
// Within another site's page, the browser refuses the cookie that holds the language.
if (window !== window.top) one("form.languages")?.remove();
if (!one("[data-everything]")) showGrid();
showCurrentDay();
