// The public programme: the reader's own talks and time zone, both kept in the browser.

// A browser may refuse storage. Choices then last as long as the page.
function stored(name, usual) {
  const key = `confweb:${document.body.dataset.programme}:${name}`;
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

function showStars() {
  const ids = new Set(myTalks.read());
  for (const star of document.querySelectorAll("[data-talk]")) {
    star.ariaPressed = ids.has(star.dataset.talk);
  }
  const count = document.querySelector("[data-count]");
  count.textContent = ids.size;
  count.hidden = !ids.size;
}

document.addEventListener("click", ({ target }) => {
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
  const label = document.querySelector("[data-zone]");
  if (!label) return;
  const own = ownZone.read();
  const language = document.documentElement.lang;
  const clock = new Intl.DateTimeFormat("en-GB", { timeStyle: "short", hourCycle: "h23" });
  const weekday = new Intl.DateTimeFormat(language, { weekday: "short" });
  for (const time of document.querySelectorAll("time[data-day]")) {
    const moment = new Date(time.dateTime);
    const listed = new Date(`${time.dataset.day}T12:00`);
    const day = moment.toDateString() === listed.toDateString() ? "" : `${weekday.format(moment)} `;
    time.textContent = own ? day + clock.format(moment) : time.dateTime.slice(11, 16);
  }
  label.dataset.text ??= label.textContent;
  const zone = own ? clock.resolvedOptions().timeZone : label.dataset.zone;
  label.textContent = label.dataset.text.replace(label.dataset.zone, zone);
  const box = document.querySelector("[data-own-zone]");
  box.checked = own;
  box.closest("label").hidden = false;
}

document.addEventListener("change", ({ target }) => {
  if (target.matches(".finder select")) target.form.requestSubmit();
  if (target.matches("[data-own-zone]")) {
    ownZone.write(target.checked);
    showTimes();
  }
});

window.addEventListener("beforeprint", () => {
  for (const session of document.querySelectorAll("details.sitting")) session.open = true;
});

// Also when the reader comes back to a page that the browser kept.
window.addEventListener("pageshow", () => {
  if (document.querySelector("[data-mine]")) fetchMyTalks();
  showStars();
  showTimes();
});

const today = document.querySelector(".toolbar .pills [aria-current]");
if (today) today.parentElement.scrollLeft = today.offsetLeft - innerWidth / 3;
