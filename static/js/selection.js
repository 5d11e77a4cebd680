// Selecting rows of a list, to change them all at once. The form also works without this.
(() => {
  let last;

  function update() {
    const form = document.querySelector("[data-selection]");
    if (!form) return;
    const boxes = [...form.querySelectorAll("[name=pk]")];
    const ticked = boxes.filter((box) => box.checked).length;
    const [page, all] = [form.querySelector("[data-page]"), form.elements.all];
    page.hidden = false;
    page.checked = ticked === boxes.length;
    page.indeterminate = ticked > 0 && !page.checked;
    if (all && !page.checked) all.checked = false;
    form.querySelector("[data-bar]").hidden = !ticked;
    form.querySelector("[data-count]").textContent = all?.checked ? all.value : ticked;
    for (const value of form.querySelectorAll("[data-for]")) {
      value.hidden = !value.dataset.for.split(" ").includes(form.elements.change.value);
      value.querySelector("input, select").disabled = value.hidden;
    }
  }

  document.addEventListener("click", ({ target, shiftKey }) => {
    if (!target.matches("[data-selection] [type=checkbox]")) return;
    const boxes = [...target.form.querySelectorAll("[name=pk]")];
    const ends = [boxes.indexOf(last), boxes.indexOf(target)].sort((a, b) => a - b);
    let reached = shiftKey && ends[0] >= 0 ? boxes.slice(ends[0], ends[1] + 1) : [];
    if ("page" in target.dataset || (target.name === "all" && target.checked)) reached = boxes;
    for (const box of reached) box.checked = target.checked;
    last = target;
    update();
  });
  document.addEventListener("change", update);
  document.addEventListener("htmx:afterSwap", update);
  window.addEventListener("pageshow", update);
})();
