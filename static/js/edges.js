// Scrolling while something is dragged. The pointer must linger at an edge first: otherwise a
// drag that begins or passes there would pull its target away.

const MARGIN = 24;
const LINGER_MILLISECONDS = 400;
const PIXELS_A_MILLISECOND = 0.7;
const LONGEST_FRAME = 50;

let push = null; // { area, x, y, since, last, scrolled }
let frame = 0;

function areaAndBox() {
  const area = document.querySelector(".board-main");
  const scrolls = area && (area.scrollHeight > area.clientHeight || area.scrollWidth > area.clientWidth);
  if (scrolls) return [area, area.getBoundingClientRect()];
  return [window, new DOMRect(0, 0, innerWidth, innerHeight)];
}

const towards = (at, low, high) => (at > high - MARGIN) - (at < low + MARGIN);

function advance() {
  const now = performance.now();
  if (now - push.since > LINGER_MILLISECONDS) {
    const pixels = Math.ceil(Math.min(now - push.last, LONGEST_FRAME) * PIXELS_A_MILLISECOND);
    push.area.scrollBy(push.x * pixels, push.y * pixels);
    push.scrolled();
  }
  push.last = now;
  frame = requestAnimationFrame(advance);
}

export function stopScrolling() {
  cancelAnimationFrame(frame);
  push = null;
}

// To be called on each move of the pointer. `scrolled` is called after each step.
export function scrollNear({ clientX, clientY }, scrolled) {
  const [area, box] = areaAndBox();
  const [x, y] = [towards(clientX, box.left, box.right), towards(clientY, box.top, box.bottom)];
  // The tray and the other days lie beyond the edges, and are targets themselves.
  const beside = document.elementFromPoint(clientX, clientY)?.closest(".board-side, a[data-page]");
  if (beside || !(x || y)) return stopScrolling();
  if (!push) {
    push = { since: performance.now(), last: performance.now() };
    frame = requestAnimationFrame(advance);
  }
  Object.assign(push, { area, x, y, scrolled });
}
