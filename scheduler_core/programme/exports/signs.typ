// A sign is for a session, which has `talks`, or for a fixed item.

#import "parts.typ": *

#show: styled.with(numbered: false)

#let talks(session) = table(
  columns: (auto, 1fr),
  stroke: (top: hairline, rest: none),
  inset: (left: 0pt, right: 0.8em, y: 0.55em),
  ..for talk in session.talks {
    let note = dotted(if talk.speaker != none { talk.speaker.name }, talk.format, remarks(talk))
    (
      bold(if session.posters { talk.number } else { talk.start }),
      table.cell(breakable: false, {
        talk.title
        if session.posters { h(0.8em) } else { linebreak() }
        box(small(note))
      }),
    )
  },
)

#for sign in data.content {
  pagebreak(weak: true)
  fitted((18pt, 15pt, 12.5pt, 10.5pt, 9pt), {
    block(width: 100%, inset: (bottom: 12pt), stroke: (bottom: 2pt + accent), {
      block(below: 14pt, text(12pt, fill: muted, data.title))
      block(below: 12pt, text(fill: accent, shrunk(38pt, sign.room)))
      text(19pt, dotted(sign.date, bold(sign.time)))
    })
    block(above: 16pt, below: 10pt, shrunk(1.55em, sign.title, most: 5))
    if "talks" in sign {
      block(text(fill: muted, dotted(sign.code, sign.about, sign.chair)))
      talks(sign)
      text(fill: muted, sign.then)
    } else {
      block(text(fill: muted, sign.about))
      block(above: 1.2em, byline(sign))
      for line in sign.text { block(above: 1em, small(line)) }
    }
  })
}
