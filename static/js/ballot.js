// The attendees' list of papers: a search that hides rows, and a count of the marks.

const form = document.querySelector(".ballot");
const sift = document.querySelector("[data-sift]");
const plain = (text) => text.normalize("NFKD").toLowerCase().replace(/[\u0300-\u036f]/g, "");

if (form) {
  sift.hidden = false;
  sift.addEventListener("input", () => {
    const words = plain(sift.value).split(/\s+/);
    for (const section of form.querySelectorAll("section")) {
      const topic = section.querySelector("h2")?.textContent ?? "";
      for (const row of section.querySelectorAll("li")) {
        row.words ??= plain(`${topic} ${row.textContent}`);
        row.hidden = !words.every((word) => row.words.includes(word));
      }
      section.hidden = !section.querySelector("li:not([hidden])");
    }
  });
  form.addEventListener("change", () => {
    form.querySelector("output").value = form.querySelectorAll(":checked").length;
  });
}
