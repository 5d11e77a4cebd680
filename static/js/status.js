// A poll that fails must not leave the page saying for ever that the run goes on.

const unanswered = document.getElementById("unanswered");

document.addEventListener("htmx:afterRequest", ({ detail }) => {
  // The event is deleted, or no longer this person's: the page itself says so.
  if (detail.xhr.status === 404 || detail.xhr.status === 403) location.reload();
  else if (unanswered) unanswered.hidden = detail.xhr.status === 200;
});
