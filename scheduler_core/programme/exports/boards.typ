// Two labels to a sheet, with a line to cut along.

#import "parts.typ": *

#show: styled.with(numbered: false)
#set page(margin: 0pt)

#let label((session, poster)) = block(
  width: 100%,
  height: 50%,
  above: 0pt,
  below: 0pt,
  inset: 14mm,
  stroke: (bottom: (thickness: 0.4pt, paint: muted, dash: "dashed")),
  fitted((24pt, 20pt, 16pt, 12pt, 9pt), {
    block(width: 100%, inset: (bottom: 12pt), stroke: (bottom: 2pt + accent), grid(
      columns: (auto, 1fr),
      column-gutter: 8mm,
      align: (left + bottom, right + bottom),
      text(96pt, fill: accent, bold(if poster.board > 0 { str(poster.board) })),
      lines(
        text(26pt, bold(poster.number)),
        text(13pt, fill: muted, lines(data.title, session.room, session.date + " " + session.time)),
      ),
    ))
    block(above: 16pt, below: 0.7em, bold(poster.title))
    block(text(0.66em, byline(poster)))
    if poster.award != "" { text(0.66em, fill: accent, bold("★ " + poster.award)) }
  }),
)

#for session in data.content {
  // Each session's labels are a pile of their own.
  pagebreak(weak: true)
  for poster in session.talks { label((session, poster)) }
}
