// A button that copies a link. Browsers offer the clipboard only on https and on localhost.
document.addEventListener("click", async ({ target }) => {
  const button = target.closest("[data-copy]");
  if (!button) return;
  try {
    await navigator.clipboard.writeText(button.dataset.copy);
    button.textContent = button.dataset.copied;
  } catch {
    window.prompt(button.textContent, button.dataset.copy);
  }
});
