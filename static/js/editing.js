// Sending edits, and bringing the page up to date in place. See docs/editing.md.

const POLL_MILLISECONDS = 8000;
export const editor = () => document.getElementById("editor");
const revision = () => editor().elements.based_on.value;

const toast = document.body.appendChild(document.createElement("div"));
toast.className = "toast no-print";
toast.role = "status";

export function say(text, level = "info", buttonLabel = editor().dataset.close) {
  const notice = Object.assign(document.createElement("p"), { className: `notice ${level}` });
  const button = Object.assign(document.createElement("button"), { className: "button small" });
  button.textContent = buttonLabel;
  button.addEventListener("click", hush);
  notice.append(Object.assign(document.createElement("span"), { textContent: text }), button);
  toast.replaceChildren(notice);
  return button;
}

export const hush = () => toast.replaceChildren();

// Most of a large grid stays as it is, and comparing is far quicker than morphing.
function needsMorphing(old, fresh) {
  return !old.isEqualNode(fresh) || !!old.querySelector?.("input, select");
}

// A named section that the reader has opened stays open.
const beforeAttributeUpdated = (name, element) => !(name === "open" && element.id);

// What was typed into a form stays, unless `isDone` says that the form has served.
function show(html, url, isDone) {
  const fresh = new DOMParser().parseFromString(html, "text/html").querySelector("main");
  if (!fresh?.querySelector("#editor")) return location.assign(url);
  const notices = [...fresh.querySelectorAll(":scope > .notice[role=status]")];
  for (const notice of notices) notice.remove();
  const drafts = [...document.querySelectorAll("main [data-edit] input[type=text]")]
    .filter((input) => !isDone(input.form) && input.value !== input.defaultValue)
    .map((input) => [input.id, input.value]);
  // htmx remembers what an element has loaded, so these must be new elements.
  for (const loader of document.querySelectorAll("main [hx-get]")) loader.remove();
  document.dispatchEvent(new Event("editor:updating"));
  const main = document.querySelector("main");
  Idiomorph.morph(main, fresh, { callbacks: { beforeNodeMorphed: needsMorphing, beforeAttributeUpdated } });
  for (const [id, value] of drafts) Object.assign(document.getElementById(id) ?? {}, { value });
  url.searchParams.delete("refused");
  history.replaceState(null, "", url);
  for (const loader of main.querySelectorAll("[hx-get]")) htmx.process(loader);
  const last = notices.at(-1);
  if (last) say(notices.map((notice) => notice.textContent).join(" "), last.classList[1]);
  document.dispatchEvent(new Event("editor:updated"));
}

// One request at a time, so that a quick second edit is based on the first.
let queue = Promise.resolve();
let waiting = 0;
function enqueue(request, isDone = () => false) {
  document.body.dataset.saving = ++waiting;
  queue = queue.then(async () => {
    try {
      const response = await request();
      if (!response.ok) throw new Error(response.statusText);
      const url = new URL(response.url);
      show(await response.text(), url, (form) => isDone(form) && !url.searchParams.has("refused"));
    } catch {
      say(editor().dataset.failed, "error");
    }
    if (!--waiting) delete document.body.dataset.saving;
  });
  return queue;
}

function post(url, body, form) {
  const request = () => {
    body.set("based_on", revision());
    return fetch(url, { method: "POST", body: new URLSearchParams(body) });
  };
  return enqueue(request, (own) => own === form);
}

export function send(fields) {
  const body = new FormData(editor());
  for (const [name, value] of Object.entries(fields)) body.set(name, value);
  return post(editor().getAttribute("action"), body);
}

document.addEventListener("submit", (event) => {
  const { target: form, submitter } = event;
  if (!form.matches("[data-edit]") || !editor()) return;
  event.preventDefault();
  // A double click must not make one edit twice. Undo and redo are meant to be repeated.
  if (waiting && form !== editor() && form.ariaBusy) return;
  if (form !== editor()) form.ariaBusy = "true";
  const url = submitter?.getAttribute("formaction") ?? form.getAttribute("action");
  post(url, new FormData(form, submitter), form).then(() => (form.ariaBusy = null));
});

// A link or a search that only changes a panel leaves the scroll position alone.
function open(url) {
  hush();
  enqueue(() => fetch(url), () => true).then(() => document.dispatchEvent(new Event("editor:opened")));
}

document.addEventListener("click", (event) => {
  const link = event.target.closest("a[data-in-place]");
  if (!link || !editor() || event.defaultPrevented) return;
  if (event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  open(link.href);
});

document.addEventListener("submit", (event) => {
  if (!event.target.matches("form[data-in-place]") || !editor()) return;
  event.preventDefault();
  open(`${location.pathname}?${new URLSearchParams(new FormData(event.target))}`);
});

document.addEventListener("keydown", (event) => {
  if (!(event.ctrlKey || event.metaKey) || event.target.closest("input, textarea, select")) return;
  const name = { z: event.shiftKey ? "redo" : "undo", y: "redo" }[event.key.toLowerCase()];
  if (!name || !editor()) return;
  event.preventDefault();
  queue.then(() => document.getElementById(name).click());
});

// A colleague's edit is shown, but never under the hands of someone who is moving or typing.
async function lookForNews() {
  const busy = () =>
    waiting || document.body.matches(".moving") || document.activeElement.matches("input, select");
  if (!editor() || document.hidden || busy()) return;
  const seen = revision();
  const state = await fetch(editor().dataset.state).then((r) => r.json()).catch(() => null);
  if (!state || busy() || seen !== revision() || String(state.revision) === seen) return;
  await enqueue(() => fetch(editor().elements.next.value));
  say(state.news);
}
setInterval(lookForNews, POLL_MILLISECONDS);
document.addEventListener("visibilitychange", lookForNews);
