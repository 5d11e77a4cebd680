// The form behind a personal link. It works without this, but explains less and cannot search.
(() => {
  const form = document.querySelector("[data-answer]");
  const address = form.getAttribute("action");
  const make = (tag, properties) => Object.assign(document.createElement(tag), properties);

  // Answers can overtake each other, and only the last one asked for counts.
  function latestOnly() {
    let pending;
    return async (query, options = {}) => {
      pending?.abort();
      pending = new AbortController();
      try {
        return await (await fetch(address + query, { ...options, signal: pending.signal })).json();
      } catch {
        return null;
      }
    };
  }

  function showErrors(errors) {
    for (const old of form.querySelectorAll(".errorlist, .notice.error")) old.remove();
    for (const input of form.querySelectorAll("[aria-invalid]")) input.removeAttribute("aria-invalid");
    for (const [name, texts] of Object.entries(errors)) {
      const input = form.querySelector(`[name="${CSS.escape(name)}"], [name="${CSS.escape(name)}-date"]`);
      const field = input?.closest(".field");
      // A box that the person has not reached yet is no contradiction.
      if (input?.required && !input.value) continue;
      const list = make("ul", { className: "errorlist", role: "alert" });
      list.append(...texts.map((text) => make("li", { textContent: text })));
      (field ?? form.querySelector("[data-general-errors]")).append(list);
      for (const fold of form.querySelectorAll("details")) fold.open ||= fold.contains(list);
    }
  }

  const check = latestOnly();
  form.addEventListener("change", async ({ target }) => {
    // A row of hours is not judged while it is being filled in.
    const row = [...(target.closest("tr")?.querySelectorAll("[type=time]") ?? [])];
    if (!target.name || (row.some((input) => !input.value) && target.value)) return;
    const reply = await check("?check", { method: "POST", body: new URLSearchParams(new FormData(form)) });
    if (!reply) return;
    showErrors(reply.errors);
    target.closest(".field")?.querySelector(".errorlist")?.scrollIntoView({ block: "nearest" });
  });
  form.querySelector(".errorlist")?.scrollIntoView({ block: "center" });

  for (const picker of form.querySelectorAll("[data-picker]")) {
    const [box, kept, found, nothing] = ["[type=search]", "[data-kept]", "[data-found]", "[data-nothing]"].map(
      (selector) => picker.querySelector(selector),
    );
    const search = latestOnly();
    const option = ([value, text]) => {
      const label = make("label");
      label.append(make("input", { type: picker.dataset.type, name: picker.dataset.picker, value }), text);
      return label;
    };
    let timer;
    box.addEventListener("keydown", (event) => event.key === "Enter" && event.preventDefault());
    box.addEventListener("input", () => {
      clearTimeout(timer);
      timer = setTimeout(async () => {
        const reply = await search(`?q=${encodeURIComponent(box.value)}`);
        if (!reply) return;
        // What was ticked outlasts the next search.
        for (const input of found.querySelectorAll(":checked")) kept.append(input.parentElement);
        const listed = new Set([...kept.querySelectorAll("input")].map((input) => input.value));
        found.replaceChildren(...reply.choices.filter(([value]) => !listed.has(value)).map(option));
        nothing.hidden = found.children.length > 0 || !box.value.trim();
      }, 200);
    });
  }

  // "All day" and the blocks of that day follow each other.
  form.addEventListener("click", ({ target }) => {
    const day = target.matches("input") && target.closest("[data-day]");
    if (!day) return;
    const [whole, ...blocks] = day.querySelectorAll("input");
    if (target === whole) blocks.forEach((block) => (block.checked = whole.checked));
    else whole.checked = blocks.every((block) => block.checked);
  });

  const useZone = form.querySelector("[data-use-zone]");
  const zone = Intl.DateTimeFormat().resolvedOptions().timeZone;
  if (useZone && zone) {
    useZone.hidden = false;
    useZone.append(` (${zone})`);
    useZone.addEventListener("click", () => {
      const select = form.elements.time_zone;
      if (![...select.options].some((option) => option.value === zone)) select.add(new Option(zone, zone));
      select.value = zone;
      select.dispatchEvent(new Event("change", { bubbles: true }));
    });
  }
})();
