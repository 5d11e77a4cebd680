// Highlights, the scale of time, and moving through the grid by keyboard.

let grid;
const linksIn = (cell) => [...cell.querySelectorAll("a")].filter((link) => link.offsetParent);

// The grid's HTML is the same for every request, so what to highlight comes beside it. So do the
// pins, or pinning a day would draw every cell again.
function highlight() {
  const { talks, cells, pins, pinned } = JSON.parse(document.getElementById("highlight").textContent);
  const having = (selector, key, keys) => {
    const wanted = new Set(keys);
    const all = wanted.size ? [...document.querySelectorAll(selector)] : [];
    return all.filter(({ dataset }) => wanted.has(key(dataset)));
  };
  const talksAmong = (ids) => having("[data-talk]", ({ talk }) => talk, ids);
  const cellsAmong = (own) =>
    having("[data-block]", ({ block, room }) => JSON.stringify([block, room]), own.map((c) => JSON.stringify(c)));
  for (const element of [...talksAmong(pins), ...cellsAmong(pinned)]) {
    element.classList.add("pinned");
    element.querySelector("a").setAttribute("aria-description", grid.parentElement.dataset.pinned);
  }
  for (const hit of [...talksAmong(talks), ...cellsAmong(cells)]) hit.classList.add("hit");
  return grid.querySelector(".hit");
}

// Pages may have no inline style, and CSS cannot read a number from an attribute everywhere yet.
const scale = new CSSStyleSheet();
const scaled = new Set();
document.adoptedStyleSheets = [...document.adoptedStyleSheets, scale];
function drawToScale() {
  for (const { dataset } of document.querySelectorAll("[data-minutes]")) {
    const minutes = Number(dataset.minutes);
    if (!scaled.has(minutes)) scale.insertRule(`[data-minutes="${minutes}"] { --minutes: ${minutes} }`);
    scaled.add(minutes);
  }
}

// The whole grid is one tab stop, so that Tab does not have to pass a thousand talks.
let tabStop;
function makeTabStop(link) {
  if (!link) return;
  if (tabStop) tabStop.tabIndex = -1;
  tabStop = link;
  link.tabIndex = 0;
}

// Cells span rows, so what lies in a direction is found by position.
function nearest(from, candidates, [dx, dy]) {
  const own = from.getBoundingClientRect();
  let best = { distance: Infinity };
  for (const element of candidates) {
    const box = element.getBoundingClientRect();
    const [across, down] = [box.left - own.left, box.top - own.top];
    const along = across * dx + down * dy;
    const beside = dx ? box.top < own.bottom && own.top < box.bottom : box.left < own.right && own.left < box.right;
    const aside = Math.abs(dx ? down : across);
    const distance = beside ? along + aside / 1000 : 1e6 + along + aside;
    if (along > 1 && distance < best.distance) best = { element, distance };
  }
  return best.element;
}

const DIRECTIONS = { ArrowUp: [0, -1], ArrowDown: [0, 1], ArrowLeft: [-1, 0], ArrowRight: [1, 0] };

function neighbour(link, key) {
  const cell = link.closest("td");
  const own = linksIn(cell);
  if (key === "Home" || key === "End") {
    const across = [...cell.parentElement.cells].map(linksIn).filter((links) => links.length);
    return across.at(key === "Home" ? 0 : -1)[0];
  }
  const [dx, dy] = DIRECTIONS[key];
  const inside = own[own.indexOf(link) + dx + dy];
  if (inside && (dy || (link.closest(".boards") && inside.closest(".boards")))) return inside;
  const next = nearest(cell, grid.querySelectorAll("td:has(a)"), [dx, dy]);
  const links = next ? linksIn(next) : [];
  return dy ? links.at(dy > 0 ? 0 : -1) : links[Math.min(own.indexOf(link), links.length - 1)];
}

// Runs again after every edit, which brings the server's plain HTML back.
function prepare() {
  grid = document.querySelector("table.grid");
  if (!grid) return;
  drawToScale();
  const first = document.getElementById("highlight") && highlight();
  const focused = grid.contains(document.activeElement) && document.activeElement;
  const kept = grid.contains(tabStop ?? null) && tabStop;
  makeTabStop(focused || first?.querySelector("a") || kept || grid.querySelector("a"));
}

// On a narrow screen the panel stands above the grid, and is what was asked for.
function reveal(block) {
  const panel = document.querySelector(".focus");
  const sideBySide = matchMedia("(min-width: 50.01rem)").matches;
  if (document.body.matches(".moving")) return;
  if (sideBySide || !panel) grid?.querySelector(".hit")?.scrollIntoView({ block, inline: "nearest" });
  panel?.scrollIntoView({ block: sideBySide ? "start" : "nearest" });
}

prepare();
reveal("center");
// A cell that equals the server's is not morphed.
document.addEventListener("editor:updating", () => {
  for (const talk of grid?.querySelectorAll(".pinned") ?? []) {
    talk.classList.remove("pinned");
    if (!talk.className) talk.removeAttribute("class");
    talk.querySelector("a").removeAttribute("aria-description");
  }
});
document.addEventListener("editor:updated", prepare);
document.addEventListener("editor:opened", () => reveal("nearest"));
document.addEventListener("focusin", ({ target }) => {
  if (grid?.contains(target)) makeTabStop(target.closest("a"));
});
document.addEventListener("keydown", (event) => {
  if (!grid?.contains(event.target) || event.altKey || event.metaKey) return;
  if (!/^(Arrow|Home$|End$)/.test(event.key)) return;
  event.preventDefault();
  const next = neighbour(event.target, event.key);
  next?.focus({ preventScroll: true });
  next?.scrollIntoView({ block: "nearest", inline: "nearest" });
});
