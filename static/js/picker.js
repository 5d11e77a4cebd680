// A text field with data-pick offers the choices that the server finds for what is typed.
// With data-several, it holds names separated by semicolons, and the last one is completed.
(() => {
  const make = (tag, properties) => Object.assign(document.createElement(tag), properties);
  const list = make("ul", { id: "picked-choices", className: "picker", role: "listbox", hidden: true });
  let field, pending, timer;
  let choices = [];
  let active = -1;

  const split = () => ("several" in field.dataset ? field.value.split(/[;；]/) : [field.value]);

  function close() {
    clearTimeout(timer);
    pending?.abort();
    list.hidden = true;
    field?.setAttribute("aria-expanded", "false");
    field?.removeAttribute("aria-activedescendant");
  }

  function mark(place) {
    active = place;
    [...list.children].forEach((option, n) => (option.ariaSelected = String(n === place)));
    field.setAttribute("aria-activedescendant", list.children[place].id);
    list.children[place].scrollIntoView({ block: "nearest" });
  }

  function show() {
    const options = choices.map(({ value, detail }, n) => {
      const option = make("li", { id: `picked-choice-${n}`, role: "option", textContent: value });
      option.append(make("small", { textContent: detail }));
      return option;
    });
    const nothing = make("li", { role: "option", ariaDisabled: "true", textContent: field.dataset.nothing });
    list.replaceChildren(...(options.length ? options : [nothing]));
    list.ariaLabel = field.ariaLabel ?? field.labels[0]?.textContent;
    field.after(list);
    active = -1;
    list.hidden = false;
    field.setAttribute("aria-controls", list.id);
    field.setAttribute("aria-expanded", "true");
    list.scrollIntoView({ block: "nearest" });
  }

  async function search() {
    pending = new AbortController();
    const address = `${field.dataset.pick}&q=${encodeURIComponent(split().at(-1).trim())}`;
    try {
      ({ choices } = await (await fetch(address, { signal: pending.signal })).json());
    } catch {
      return; // The field still takes what is typed.
    }
    show();
  }

  function choose({ value, more }) {
    field.value = [...split().slice(0, -1).map((name) => name.trim()), value].join("; ");
    // The affiliation and address beside a name: in its row, or else in its form.
    const beside = field.name.endsWith("name") ? (field.closest("tr") ?? field.form) : null;
    for (const [column, text] of Object.entries(more)) {
      const input = beside?.querySelector(`[name="${CSS.escape(field.name.replace(/name$/, column))}"]`);
      if (input && "fills" in field.dataset) input.value = text;
    }
    close();
  }

  document.addEventListener("input", ({ target }) => {
    if (!target.matches("[data-pick]")) return;
    close();
    field = target;
    if (split().at(-1).trim()) timer = setTimeout(search, 120);
  });
  document.addEventListener("keydown", (event) => {
    if (event.target !== field || list.hidden || event.isComposing) return;
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step && choices.length) mark((Math.max(active + step, -1) + choices.length) % choices.length);
    else if (event.key === "Enter" && active >= 0) choose(choices[active]);
    else if (event.key === "Enter" || event.key === "Escape") close();
    else return;
    event.preventDefault();
  });
  document.addEventListener("focusout", ({ target }) => target === field && close());
  // The field keeps the focus, or the list would close before the click.
  list.addEventListener("mousedown", (event) => event.preventDefault());
  list.addEventListener("click", ({ target }) => {
    const choice = choices[[...list.children].indexOf(target.closest("li"))];
    if (choice) choose(choice);
  });
  // A new row is a copy of the last, and must not copy the list.
  document.addEventListener("click", ({ target }) => target.closest("[data-add-row]") && list.remove(), true);
})();
