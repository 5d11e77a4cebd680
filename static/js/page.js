// Behaviour that any page can ask for with a data attribute.

document.addEventListener("click", (event) => {
  if (event.target.closest("[data-print]")) window.print();
  for (const menu of document.querySelectorAll("details.menu[open]")) {
    if (!menu.contains(event.target)) menu.open = false;
  }
});

document.addEventListener("keydown", (event) => {
  if (event.key === "Escape") document.querySelector("details.menu[open]")?.removeAttribute("open");
});

// A second click on a slow form would do its work twice.
document.addEventListener("submit", (event) => {
  const form = event.target;
  if (!form.matches("[data-once]")) return;
  if (form.ariaBusy === "true") event.preventDefault();
  form.ariaBusy = "true";
});
window.addEventListener("pageshow", () => {
  for (const form of document.querySelectorAll("[data-once]")) form.ariaBusy = null;
});

// The server writes moments in UTC; only the browser knows the reader's zone.
function showLocalTimes() {
  const format = { dateStyle: "medium", timeStyle: "short", hourCycle: "h23" };
  for (const time of document.querySelectorAll("time[data-local]")) {
    time.textContent = new Date(time.dateTime).toLocaleString(document.documentElement.lang, format);
  }
}
showLocalTimes();
document.addEventListener("htmx:afterSwap", showLocalTimes);

// On a phone the tabs scroll sideways, and the current one may start out of sight.
for (const link of document.querySelectorAll(".tabs [aria-current], .side [aria-current]")) {
  const strip = link.closest("nav");
  strip.scrollLeft = link.offsetLeft - (strip.clientWidth - link.offsetWidth) / 2;
}
