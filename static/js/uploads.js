// Dropping files, and a preview that follows each choice without losing the reader's place.

const picker = document.querySelector(".drop input");
if (picker) {
  const zone = picker.closest(".drop");
  const checkSize = () => {
    const tooLarge = [...picker.files].some((file) => file.size > Number(picker.dataset.largest));
    const tooMany = picker.files.length > Number(picker.dataset.most);
    picker.setCustomValidity(tooLarge ? picker.dataset.tooLarge : tooMany ? picker.dataset.tooMany : "");
    picker.reportValidity();
  };
  picker.addEventListener("change", checkSize);
  zone.addEventListener("dragover", (event) => {
    event.preventDefault();
    zone.classList.add("over");
  });
  zone.addEventListener("dragleave", () => zone.classList.remove("over"));
  zone.addEventListener("drop", (event) => {
    event.preventDefault();
    zone.classList.remove("over");
    picker.files = event.dataTransfer.files;
    checkSize();
  });
}

const preview = document.querySelector("[data-preview]");
if (preview) {
  const key = `place:${location.pathname}`;
  const remember = () => {
    const open = [...preview.querySelectorAll("details[id][open]")].map((part) => part.id);
    sessionStorage.setItem(key, JSON.stringify({ top: scrollY, focus: document.activeElement.id, open }));
  };
  preview.addEventListener("change", (event) => {
    // What is typed is sent with the next button, so that leaving a box does not reload the page.
    if (!event.target.matches("textarea, [data-typed]")) preview.requestSubmit();
  });
  preview.addEventListener("submit", (event) => {
    if (event.submitter?.name !== "confirm") remember();
  });
  preview.querySelector(".pagination")?.addEventListener("click", remember);

  const place = JSON.parse(sessionStorage.getItem(key));
  sessionStorage.removeItem(key);
  if (place) {
    for (const id of place.open) document.getElementById(id)?.setAttribute("open", "");
    document.getElementById(place.focus)?.focus({ preventScroll: true });
    // A refusal is told at the top of the page.
    if (!document.querySelector(".notice.error")) scrollTo(0, place.top);
  }
}
