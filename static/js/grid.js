// Highlights, the sessions-only view, and moving through the grid by keyboard.

let grid;
const visible = (element) => element.offsetParent !== null;
const linksIn = (cell) => [...(cell?.querySelectorAll("a") ?? [])].filter(visible);

// The grid's HTML is the same for every request, so what to highlight comes beside it. So do the
// pins, or pinning a day would draw every cell again.
function highlight() {
  const { talks, cells, pins } = JSON.parse(document.getElementById("highlight").textContent);
  const byId = new Map([...grid.querySelectorAll("[data-talk]")].map((li) => [li.dataset.talk, li]));
  const cellAt = ([block, room]) =>
    grid.querySelector(`[data-block="${CSS.escape(block)}"] > [data-room="${CSS.escape(room)}"]`);
  for (const talk of pins.map((id) => byId.get(id)).filter(Boolean)) {
    talk.classList.add("pinned");
    talk.querySelector("a").setAttribute("aria-description", grid.parentElement.dataset.pinned);
  }
  const hits = [...talks.map((id) => byId.get(id)), ...cells.map(cellAt)].filter(Boolean);
  for (const hit of hits) hit.classList.add("hit");
  return hits[0];
}

// The whole grid is one tab stop, so that Tab does not have to pass a thousand talks.
let tabStop;
function makeTabStop(link) {
  if (!link) return;
  if (tabStop) tabStop.tabIndex = -1;
  tabStop = link;
  link.tabIndex = 0;
}

function neighbour(link, key) {
  const cell = link.closest("td");
  const own = linksIn(cell);
  const step = key === "ArrowDown" || key === "ArrowRight" ? 1 : -1;
  const rows = [...grid.querySelectorAll("[data-block]")];
  const across = [...cell.parentElement.cells];
  if (key === "Home" || key === "End") {
    return across.map(linksIn).filter((links) => links.length).at(key === "Home" ? 0 : -1)[0];
  }
  const vertical = key === "ArrowDown" || key === "ArrowUp";
  if (vertical && own[own.indexOf(link) + step]) return own[own.indexOf(link) + step];
  const line = vertical ? rows.map((row) => row.cells[cell.cellIndex]) : across;
  for (let place = line.indexOf(cell) + step; line[place]; place += step) {
    const links = linksIn(line[place]);
    if (!links.length) continue;
    if (vertical) return links.at(step > 0 ? 0 : -1);
    return links[Math.min(own.indexOf(link), links.length - 1)];
  }
}

function showCompact(compact) {
  grid.classList.toggle("compact", compact);
  document.getElementById("compact").ariaPressed = String(compact);
  sessionStorage.setItem("compact grid", compact);
  if (!tabStop?.isConnected || !visible(tabStop)) makeTabStop(grid.querySelector("a"));
}

// Runs again after every edit, which brings the server's plain HTML back.
function prepare() {
  grid = document.querySelector("table.grid");
  if (!grid) return;
  const first = highlight();
  const focused = grid.contains(document.activeElement) && document.activeElement;
  makeTabStop(focused || first?.querySelector("a") || tabStop);
  showCompact(sessionStorage.getItem("compact grid") === "true");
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
document.addEventListener("click", ({ target }) => {
  if (grid && target.closest("#compact")) showCompact(!grid.matches(".compact"));
});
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
