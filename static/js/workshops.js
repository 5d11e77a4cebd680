// Bring the workshop that the side panel is about into view, and the panel's top with it.
(() => {
  let shown = null;
  function show() {
    const subject = document.querySelector("#focus h2")?.textContent;
    const target = document.querySelector(".bar.chosen") ?? document.querySelector(".month .asked");
    const now = `${subject} ${target?.title}`;
    if (!subject || now === shown) return;
    shown = now;
    document.querySelector(".board-side").scrollTop = 0;
    const sideBySide = matchMedia("(min-width: 50.01rem)").matches;
    const wanted = sideBySide ? target?.closest(".month") : document.querySelector("#focus");
    const tall = sideBySide && wanted?.offsetHeight > innerHeight / 2;
    (tall ? target : wanted)?.scrollIntoView({ block: sideBySide ? "nearest" : "start" });
  }
  show();
  document.addEventListener("editor:updated", show);
})();
