// The timetable's calendar: lays the entries out, and draws, moves and resizes them.
// A place is {start, end} in minutes from midnight and {first, last} as numbers of rooms.

const STEP = 5;
const KEY_PAUSE = 500;
const TALL = 40;
const USUAL_MINUTES = { session: 80, posters: 90, break: 15 };
const root = document.getElementById("timetable");
const wide = matchMedia("(min-width: 50.01rem)");

const find = (selector) => root.querySelector(selector);
const rooms = () => [...root.querySelectorAll("[data-room]")].map((room) => room.dataset.room);
const boxesOf = (key) => root.querySelectorAll(`.entry[data-key="${CSS.escape(key)}"]`);
const clamp = (value, low, high) => Math.max(low, Math.min(high, value));
const snap = (minutes) => STEP * Math.round(minutes / STEP);
const two = (number) => String(number).padStart(2, "0");
const clock = (minutes) => `${two(Math.floor(minutes / 60) % 24)}:${two(minutes % 60)}`;

function placeOf({ dataset }) {
  return { start: +dataset.start, end: +dataset.end, first: +dataset.first, last: +dataset.last };
}

function show(box, place) {
  Object.assign(box.dataset, place);
  const { start, end, first, last } = place;
  const top = start - find(".calendar").dataset.start;
  const values = { start: top, length: end - start, first, span: last - first + 1, depth: box.dataset.depth ?? 0 };
  for (const [name, value] of Object.entries(values)) box.style.setProperty(`--${name}`, value);
  box.classList.toggle("tall", end - start >= TALL);
  box.querySelector(".time").textContent = `${clock(start)}–${clock(end)}`;
}

function layOut() {
  const calendar = find(".calendar");
  calendar.style.setProperty("--rooms", Math.max(1, rooms().length));
  calendar.classList.add("drawn");
  for (const box of root.querySelectorAll(".entry")) show(box, placeOf(box));
}

function focusChanged(address) {
  const form = find(".entry-form");
  const key = new URL(address).searchParams.get("at");
  if (form) {
    const asked = [...form.querySelectorAll("[aria-invalid], [name=title], [name=boards]")];
    (asked.find((input) => input.offsetParent) ?? form.elements.kind).focus();
    document.activeElement.select?.();
  } else if (key) {
    boxesOf(key)[0]?.focus({ preventScroll: wide.matches });
  }
}

// Where the pointer is, in minutes and in rooms, neither of them rounded.
function pointAt({ clientX, clientY }) {
  const canvas = find(".calendar-canvas").getBoundingClientRect();
  const day = placeOf(find(".calendar"));
  return {
    minute: day.start + ((clientY - canvas.top) / canvas.height) * (day.end - day.start),
    room: ((clientX - canvas.left) / canvas.width) * rooms().length,
  };
}

// Moves the given edges, or all four, and keeps the entry on the calendar.
function shifted(box, place, minutes, columns, edges) {
  const day = placeOf(find(".calendar"));
  const lastRoom = Math.max(0, rooms().length - 1);
  let { start, end, first, last } = place;
  // An entry whose rooms are apart changes them in its form.
  if (boxesOf(box.dataset.key).length > 1) columns = 0;
  if (!edges) {
    minutes = clamp(minutes, day.start - start, day.end - end);
    columns = clamp(columns, -first, lastRoom - last);
    return { start: start + minutes, end: end + minutes, first: first + columns, last: last + columns };
  }
  if (edges.top) start = clamp(start + minutes, day.start, end - STEP);
  if (edges.bottom) end = clamp(end + minutes, start + STEP, day.end);
  if (edges.left) first = clamp(first + columns, 0, last);
  if (edges.right) last = clamp(last + columns, first, lastRoom);
  return { start, end, first, last };
}

// Saves go one after another. The page is redrawn only after the last, and never under a drag.
let queue = Promise.resolve();
let waiting = 0;
let gesture = null;

function save(box, was) {
  const place = placeOf(box);
  const data = new FormData(find("#tools"));
  data.set("action", "drag");
  data.set("entry", box.dataset.key);
  data.set("start", place.start);
  data.set("end", place.end);
  if (place.first !== was?.first || place.last !== was?.last) {
    for (const room of rooms().slice(place.first, place.last + 1)) data.append("rooms", room);
  }
  waiting += 1;
  root.ariaBusy = "true";
  queue = queue.then(async () => {
    try {
      const response = await fetch(find("#tools").action, { method: "POST", body: data });
      const page = new DOMParser().parseFromString(await response.text(), "text/html");
      if (!response.ok || !page.getElementById("workspace")) throw new Error(response.statusText);
      if (waiting === 1 && !gesture) redraw(page, response.url);
    } catch {
      notify([Object.assign(document.createElement("p"), { className: "notice error", role: "alert", textContent: root.dataset.failed })]);
    }
    waiting -= 1;
    if (!waiting) root.ariaBusy = null;
  });
}

function notify(notices) {
  for (const old of document.querySelectorAll("main > .notice")) old.remove();
  document.querySelector("main").prepend(...notices);
}

function redraw(page, address) {
  const { scrollTop, scrollLeft } = find(".calendar");
  const before = find(".calendar-canvas").offsetHeight / find(".calendar-hours").children.length / 60;
  const start = +find(".calendar").dataset.start;
  for (const id of ["meter", "workspace"]) find(`#${id}`).replaceChildren(...page.getElementById(id).childNodes);
  notify(page.querySelectorAll("main > .notice"));
  layOut();
  find(".calendar").scrollTo(scrollLeft, scrollTop + before * (start - find(".calendar").dataset.start));
  focusChanged(address);
}

function finish() {
  if (!gesture) return;
  const { box, was, timer } = gesture;
  clearTimeout(timer);
  gesture = null;
  box.classList.remove("moving");
  save(box, was);
}

function begin(box, from) {
  finish();
  gesture = { box, was: placeOf(box), from };
  box.classList.add("moving");
}

const origin = (event) => pointAt({ clientX: event.clientX0, clientY: event.clientY0 });
// An item that lasts for days runs off the calendar, and is changed in its form.
const movable = (box) => wide.matches && +box.dataset.end <= +find(".calendar").dataset.end;

function listenToPointer() {
  const listeners = {
    start: (event) => movable(event.target) && begin(event.target, origin(event)),
    move(event) {
      if (!gesture) return;
      const { box, was, from } = gesture;
      const to = pointAt(event);
      show(box, shifted(box, was, snap(to.minute - from.minute), Math.round(to.room - from.room), event.edges));
    },
    end: finish,
  };
  interact(".entry[data-key]")
    .draggable({ listeners })
    .resizable({ edges: { top: true, bottom: true, left: true, right: true }, margin: 5, listeners });

  const drawn = (from, to) => {
    const day = placeOf(find(".calendar"));
    const [start, end] = [from, to].map((at) => clamp(snap(at.minute), day.start, day.end)).sort((a, b) => a - b);
    const [first, last] = [from, to].map((at) => clamp(Math.floor(at.room), 0, rooms().length - 1)).sort((a, b) => a - b);
    return { start, end: Math.max(end, start + STEP), first, last };
  };
  const draw = (from) => {
    const box = Object.assign(document.createElement("div"), { className: `entry ${find("#tools").elements.kind.value}` });
    box.append(Object.assign(document.createElement("span"), { className: "time" }));
    box.dataset.key = "new";
    finish();
    find(".calendar-canvas").append(box);
    show(box, drawn(from, from));
    gesture = { box, from };
  };
  const drawable = () => wide.matches && rooms().length > 0;
  interact(".calendar-canvas")
    .styleCursor(false)
    .draggable({
      ignoreFrom: ".entry",
      listeners: {
        start: (event) => drawable() && draw(origin(event)),
        move: (event) => gesture && show(gesture.box, drawn(gesture.from, pointAt(event))),
        end: finish,
      },
    });
  root.addEventListener("dblclick", (event) => {
    if (!drawable() || !event.target.matches(".calendar-canvas")) return;
    const from = pointAt(event);
    draw(from);
    const minutes = USUAL_MINUTES[find("#tools").elements.kind.value] ?? 60;
    show(gesture.box, drawn(from, { ...from, minute: from.minute + minutes }));
    finish();
  });
  // The click that ends a drag must not open the entry.
  root.addEventListener("click", (event) => waiting && event.target.closest(".entry") && event.preventDefault());
}

const ARROWS = { ArrowUp: [-STEP, 0], ArrowDown: [STEP, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };

function onKey(event) {
  const box = event.target.closest(".entry");
  if (event.key === "Escape" && gesture) {
    clearTimeout(gesture.timer);
    gesture.box.classList.remove("moving");
    if (gesture.was) show(gesture.box, gesture.was);
    else gesture.box.remove();
    gesture = null;
  } else if (box && event.key === "Enter" && (gesture || waiting)) {
    event.preventDefault();
    finish();
    queue.then(() => location.assign(box.href));
  } else if (box && ARROWS[event.key] && movable(box) && !(event.altKey || event.ctrlKey || event.metaKey)) {
    event.preventDefault();
    if (gesture?.box !== box) begin(box);
    show(box, shifted(box, placeOf(box), ...ARROWS[event.key], event.shiftKey && { bottom: true, right: true }));
    box.scrollIntoView({ block: "nearest" });
    clearTimeout(gesture.timer);
    gesture.timer = setTimeout(finish, KEY_PAUSE);
  }
}

if (root) {
  layOut();
  focusChanged(location.href);
  listenToPointer();
  document.addEventListener("keydown", onKey);
}
