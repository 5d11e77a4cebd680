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

// A table of inputs gains a row like its last. A date moves on by a day; text starts empty.
document.addEventListener("click", (event) => {
  const body = event.target.closest("[data-add-row]")?.closest("fieldset").querySelector("tbody");
  if (!body) return;
  const first = (row) => row.querySelector("input");
  const filled = [...body.rows].findLast((row) => first(row).value);
  let row = body.lastElementChild;
  if (first(row).value) row = body.appendChild(row.cloneNode(true));
  row.querySelectorAll("input").forEach((input, column) => {
    const above = filled?.querySelectorAll("input")[column];
    if (input.type === "text") input.value = "";
    else if (above) input.value = above.value;
    if (input.value && above && input.type === "date") input.stepUp();
  });
  first(row).focus();
});

// A weight is a strength or a number, never both.
document.addEventListener("input", ({ target }) => {
  const weight = target.closest(".weight");
  if (!weight) return;
  const cost = weight.querySelector("[type=number]");
  if (target === cost) {
    for (const radio of weight.querySelectorAll("[type=radio]")) {
      radio.checked = !cost.value && radio.value === "medium";
    }
  } else {
    cost.value = "";
  }
  cost.placeholder = weight.querySelector(":checked")?.dataset.cost ?? "";
});
