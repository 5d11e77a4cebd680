// Highlights, the titles-only view, and moving through the grid by keyboard.

const grid = document.querySelector("table.grid");
const visible = (element) => element.offsetParent !== null;
const linksIn = (cell) => [...(cell?.querySelectorAll("a") ?? [])].filter(visible);

// The grid's HTML is the same for every request, so what to highlight comes beside it.
function highlight() {
  const { talks, cells } = JSON.parse(document.getElementById("highlight").textContent);
  const byId = new Map([...grid.querySelectorAll("[data-talk]")].map((li) => [li.dataset.talk, li]));
  const cellAt = ([block, room]) =>
    grid.querySelector(`[data-block="${CSS.escape(block)}"] > [data-room="${CSS.escape(room)}"]`);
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

function offerCompactView() {
  const button = document.getElementById("compact");
  const show = (compact) => {
    grid.classList.toggle("compact", compact);
    button.ariaPressed = String(compact);
    sessionStorage.setItem("compact grid", compact);
    if (!tabStop || !visible(tabStop)) makeTabStop(grid.querySelector("a"));
  };
  button.addEventListener("click", () => show(button.ariaPressed !== "true"));
  show(sessionStorage.getItem("compact grid") === "true");
}

if (grid) {
  for (const link of grid.querySelectorAll("a")) link.tabIndex = -1;
  const first = highlight();
  offerCompactView();
  makeTabStop(first?.querySelector("a"));
  const sideBySide = matchMedia("(min-width: 50.01rem)").matches;
  if (sideBySide || !document.getElementById("focus")) {
    first?.scrollIntoView({ block: "center", inline: "nearest" });
  }
  grid.addEventListener("focusin", (event) => makeTabStop(event.target.closest("a")));
  grid.addEventListener("keydown", (event) => {
    if (!/^(Arrow|Home$|End$)/.test(event.key) || event.altKey || event.metaKey) return;
    event.preventDefault();
    const next = neighbour(event.target, event.key);
    next?.focus({ preventScroll: true });
    next?.scrollIntoView({ block: "nearest", inline: "nearest" });
  });
}
