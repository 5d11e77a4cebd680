#import "parts.typ": *

#show: styled.with(numbered: false)

#for session in data.content {
  fitted((18pt, 15pt, 12.5pt, 10.5pt, 9pt), {
    block(width: 100%, inset: (bottom: 12pt), stroke: (bottom: 2pt + accent), {
      block(below: 14pt, text(12pt, fill: muted, data.title))
      block(below: 12pt, text(38pt, fill: accent, bold(session.room)))
      text(19pt, dotted(session.date, bold(session.time)))
    })
    block(above: 16pt, below: 10pt, text(1.55em, bold(session.title)))
    block(text(fill: muted, dotted(session.code, session.topic, session.chair)))
    table(
      columns: (auto, 1fr),
      stroke: (top: hairline, rest: none),
      inset: (left: 0pt, right: 0.8em, y: 0.55em),
      ..for talk in session.talks {
        (
          bold(if session.posters { talk.number } else { talk.start }),
          table.cell(breakable: false, {
            talk.title
            if talk.speaker != none {
              if session.posters { h(0.8em) } else { linebreak() }
              box(small(talk.speaker.name))
            }
          }),
        )
      },
    )
  })
}
