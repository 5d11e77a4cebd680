// Calendars of a reader's or a person's talks, joined in the browser where there is no server.

let calendarPieces;
function piecesOfCalendars() {
  const inside = document.getElementById("confweb-calendars");
  // A script is the only kind of file that a page opened from disk may load.
  return (calendarPieces ??= new Promise((resolve, reject) => {
    if (inside) return resolve(JSON.parse(inside.textContent));
    window.useCalendars = resolve;
    const script = document.createElement("script");
    script.src = root.dataset.calendars;
    script.onerror = (fault) => {
      calendarPieces = null;
      reject(fault);
    };
    document.head.append(script);
  }));
}

async function saveCalendar({ ids, person }) {
  if (root.dataset.calendarAddress) {
    const query = new URLSearchParams(person ? { person } : ids.map((id) => ["id", id]));
    return location.assign(`${root.dataset.calendarAddress}?${query}`);
  }
  const { head, entries, chairing } = await piecesOfCalendars();
  const byId = new Map(entries);
  const parts = [head, ...ids.map((id) => byId.get(id) ?? ""), chairing[person] ?? "", "END:VCALENDAR\r\n"];
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob(parts, { type: "text/calendar" }));
  link.download = "talks.ics";
  link.click();
}

root.addEventListener("click", ({ target }) => {
  const button = target.closest("[data-calendar]");
  if (button) saveCalendar(button.choice ?? { ids: [button.dataset.calendar] });
});
