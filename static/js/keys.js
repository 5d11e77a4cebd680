// A control with `data-key` answers to that key, unless the reader is typing.

document.addEventListener("keydown", (event) => {
  if (event.ctrlKey || event.metaKey || event.altKey || event.target.matches("input, textarea")) return;
  const control = document.querySelector(`[data-key="${CSS.escape(event.key)}" i]`);
  if (!control) return;
  event.preventDefault();
  control.focus();
  if (control.select) control.select();
  else control.click();
});
