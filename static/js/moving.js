// Moving a [data-drag] to a [data-drop]: by dragging, by keyboard, or by two clicks or taps.

import { scrollNear, stopScrolling } from "./edges.js";
import { editor, hush, say, send } from "./editing.js";

const EDGE = 0.28;
const DIRECTIONS = { ArrowUp: [0, -1], ArrowDown: [0, 1], ArrowLeft: [-1, 0], ArrowRight: [1, 0] };
const PAGES = { PageUp: -1, PageDown: 1 };
const HOVER_MILLISECONDS = 450;

let held = null; // The value of data-drag.
let question = ""; // What is said while something is held without dragging.
let aim = null; // { element, edge }
let ghost = null;
let droppedAt = 0;
let hovered = { link: null, timer: 0 };

const itemOf = (value) => document.querySelector(`[data-drag="${CSS.escape(value)}"]`);
const targets = () => `[data-drop][data-takes~="${CSS.escape(held.split(":")[0])}"]`;
// Only something of its own kind can go before or after a target.
const hasEdges = (element) =>
  element?.matches("[data-edges]") && element.dataset.drop.split(":")[0] === held.split(":")[0];
const labelOf = (element) =>
  (element.dataset.label ?? (element.querySelector("a") ?? element).textContent).trim();

function pickUp(value) {
  letGo();
  held = value;
  itemOf(held)?.classList.add("held");
  document.body.classList.add("moving");
}

function pickUpAndAsk(value, text = editor().dataset.picked) {
  pickUp(value);
  prompt((question = text));
}

function prompt(text) {
  say(text, "info", editor().dataset.cancel).addEventListener("click", letGo);
}

function aimAt(element, edge = "on") {
  if (aim?.element === element && aim.edge === edge) return;
  if (aim) delete aim.element.dataset.aim;
  aim = element ? { element, edge } : null;
  if (element) element.dataset.aim = edge;
}

function aimAtPoint({ clientX, clientY }) {
  const element = document.elementFromPoint(clientX, clientY)?.closest(targets());
  if (!hasEdges(element)) return aimAt(element);
  const { top, height } = element.getBoundingClientRect();
  const share = (clientY - top) / height;
  aimAt(element, share < EDGE ? "before" : share > 1 - EDGE ? "after" : "on");
}

function letGo() {
  if (!held) return;
  itemOf(held)?.classList.remove("held");
  document.body.classList.remove("moving");
  aimAt(null);
  stopScrolling();
  ghost?.remove();
  held = ghost = null;
  hush();
}

async function drop() {
  const [item, target] = [held, aim];
  letGo();
  if (!target || target.element.dataset.drag === item) return;
  await send({ action: "move", item, target: target.element.dataset.drop, edge: target.edge });
  const moved = itemOf(item);
  const stop = moved?.matches("a, button, [tabindex]") ? moved : moved?.querySelector("a, button");
  stop?.focus({ preventScroll: true });
}

// The nearest target in a direction, favouring those in line. Edges come first on the way.
function step([dx, dy]) {
  const from = aim?.element ?? itemOf(held)?.closest(targets()) ?? itemOf(held);
  const edges = dy > 0 ? ["before", "on", "after"] : ["after", "on", "before"];
  if (dy && aim && hasEdges(from) && from !== itemOf(held) && aim.edge !== edges[2]) {
    return aimAt(from, edges[edges.indexOf(aim.edge) + 1]);
  }
  const centre = (box) => [box.x + box.width / 2, box.y + box.height / 2];
  const [x, y] = from ? centre(from.getBoundingClientRect()) : [0, 0];
  let best = { distance: Infinity };
  let nearest = { distance: Infinity };
  for (const element of document.querySelectorAll(targets())) {
    const box = element.getBoundingClientRect();
    if (element === from || !box.width || element.querySelector(targets())) continue;
    const [across, down] = [centre(box)[0] - x, centre(box)[1] - y];
    const along = across * dx + down * dy;
    const distance = Math.abs(along) + (dx ? 2 : 8) * Math.abs(across * dy + down * dx);
    const ahead = along > (dx ? box.width : box.height) / 4;
    if (ahead && distance < best.distance) best = { element, distance };
    if (distance < nearest.distance) nearest = { element, distance };
  }
  const { element } = best.element || from ? best : nearest;
  if (element) aimAt(element, dy && hasEdges(element) ? edges[0] : "on");
}

function turnPage(by) {
  const links = [...document.querySelectorAll("a[data-page]")];
  links[links.findIndex((link) => link.ariaCurrent) + by]?.click();
}

// Resting a dragged item on the link of another day opens that day.
function hoverAt({ clientX, clientY }) {
  const link = document.elementFromPoint(clientX, clientY)?.closest("a[data-page]");
  if (link === hovered.link) return;
  clearTimeout(hovered.timer);
  hovered = { link, timer: setTimeout(() => ghost && link?.click(), HOVER_MILLISECONDS) };
}

function announceAim() {
  const { element, edge } = aim;
  element.scrollIntoView({ block: "nearest", inline: "nearest" });
  const words = hasEdges(element) ? `${editor().dataset[edge]}: ` : "";
  prompt(words + labelOf(element));
}

function onKey(event) {
  const { key, target } = event;
  if (!editor() || event.ctrlKey || event.metaKey || event.altKey) return;
  const item = target.closest("[data-drag]");
  const pressable = target !== item && target.matches("input, textarea, select, button, summary");
  if (!held && key === " " && item && !pressable) pickUpAndAsk(item.dataset.drag);
  else if (!held) return;
  else if (key === "Escape") letGo();
  else if (target.matches("input")) return;
  else if (key in PAGES) turnPage(PAGES[key]);
  else if (key in DIRECTIONS && !ghost) {
    step(DIRECTIONS[key]);
    if (aim) announceAim();
  } else if (aim ? key === " " || key === "Enter" : key === " " && !pressable) drop();
  else return;
  event.preventDefault();
  event.stopPropagation();
}

// While something is held, a link outside the targets still works: it may show another day.
function onClick(event) {
  const picker = event.target.closest("[data-pick]");
  if (event.timeStamp - droppedAt < 50) event.preventDefault();
  else if (picker && editor()) {
    pickUpAndAsk(picker.dataset.pick, picker.dataset.prompt);
    itemOf(held)?.scrollIntoView({ block: "nearest", inline: "nearest" });
  } else if (held && event.target.closest(targets())) {
    event.preventDefault();
    aimAtPoint(event);
    drop();
  }
}

document.body.classList.add("editable");
document.addEventListener("keydown", onKey, true);
document.addEventListener("click", onClick, true);
document.addEventListener("pointermove", (event) => held && aimAtPoint(event));
document.addEventListener("editor:updating", () => aimAt(null));
document.addEventListener("editor:updated", () => {
  if (!held) return;
  itemOf(held)?.classList.add("held");
  if (!ghost) prompt(question);
});
document.addEventListener("focusin", () => aimAt(null));
// The browser's own dragging of links would swallow the pointer's events.
document.addEventListener("dragstart", (event) => {
  if (event.target.closest?.("[data-drag]")) event.preventDefault();
});

// A finger scrolls the page, so touch screens pick up with a button instead.
interact.pointerMoveTolerance(5);
interact("[data-drag]")
  .styleCursor(false)
  .preventDefault("never")
  .actionChecker((pointer, _, action) => (pointer.pointerType === "touch" ? null : action))
  .draggable({
    listeners: {
      start({ target }) {
        if (!editor()) return;
        pickUp(target.dataset.drag);
        ghost = Object.assign(document.createElement("div"), { className: "ghost" });
        ghost.textContent = labelOf(target);
        document.body.append(ghost);
      },
      move({ clientX, clientY }) {
        if (!ghost) return;
        const point = { clientX, clientY };
        ghost.style.translate = `${clientX + 12}px ${clientY + 12}px`;
        hoverAt(point);
        scrollNear(point, () => aimAtPoint(point));
      },
      end(event) {
        if (!ghost) return;
        droppedAt = performance.now();
        aimAtPoint(event);
        drop();
      },
    },
  });
