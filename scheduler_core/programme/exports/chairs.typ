#import "parts.typ": *

#show: styled
#let words = data.content.words

#for session in data.content.sessions {
  pagebreak(weak: true)
  fitted((11pt, 9.5pt, 8pt), {
    heading(level: 1, session.code + h(0.6em) + session.title)
    block(text(12pt, dotted(session.date, session.time, session.room)))
    if session.chair != "" or not session.posters {
      block(text(12pt, bold(if session.chair == "" { words.open } else { session.chair })))
    }
    if session.online != "" { block(address(session.online)) }
    if not session.posters { block(text(fill: muted, words.advice)) }
    table(
      columns: (auto, 4fr, auto, 1fr),
      stroke: hairline,
      inset: (x: 0.5em, y: if session.posters { 0.4em } else { 0.8em }),
      fill: (_, row) => if row == 0 { shade },
      table.header(
        ..(if session.posters { "" } else { words.time }, words.talk, words.present, words.notes)
          .map(bold),
      ),
      ..for talk in session.talks {
        (
          if session.posters { talk.number } else {
            lines(bold(talk.time), small(lines(talk.number, talk.format)))
          },
          table.cell(breakable: talk.authors.len() > 40, {
            talk.title
            linebreak()
            if talk.speaker != none { bold(dotted(talk.speaker.name, talk.speaker.affiliation)) }
            if talk.authors.len() > 1 and not session.posters { linebreak() + small(byline(talk)) }
            if remarks(talk) != none { linebreak() + small(remarks(talk)) }
          }),
          align(center, square(size: 0.9em, stroke: 0.6pt + muted)),
          [],
        )
      },
    )
    text(fill: muted, session.then)
  })
}
