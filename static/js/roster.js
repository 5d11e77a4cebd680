// Bring what a panel is about into view, unless some of it can be seen already.
(() => {
  function reveal() {
    const area = document.getElementById("timeline");
    const lit = [...area.querySelectorAll(".lit")];
    if (!lit.length) lit.push(...area.querySelectorAll(".chosen th"));
    const frame = area.getBoundingClientRect();
    const boxes = lit.map((element) => element.getBoundingClientRect());
    const seen = (box) =>
      box.top >= frame.top && box.bottom <= frame.bottom && box.right > frame.left && box.left < frame.right;
    if (!boxes.length || boxes.some(seen)) return;
    area.scrollBy(boxes[0].left - frame.left - frame.width / 2, boxes[0].top - frame.top - frame.height / 3);
  }

  reveal();
  document.addEventListener("editor:opened", () => {
    reveal();
    document.getElementById("focus")?.scrollIntoView({ block: "nearest" });
  });
})();
