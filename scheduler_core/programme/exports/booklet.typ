#import "/documents/tables.typ": draw-grid
#import "parts.typ": *

#show: styled.with(size: 9pt)
#let book = data.content

#let talks(list) = for talk in list {
  block(breakable: talk.authors.len() > 40, above: 0.65em, below: 0.65em, grid(
    columns: (4.3em, 1fr),
    column-gutter: 0.4em,
    small(if talk.start == "" { talk.number } else [#text(fill: ink, talk.start) \ #talk.number]),
    [#talk.title \ #small(byline(talk))],
  ))
}

#let session(own) = {
  block(sticky: true, breakable: false, width: 100%, fill: shade, inset: 0.5em, above: 0.9em, {
    bold(text(fill: accent, own.code) + h(0.6em) + own.title)
    linebreak()
    small(dotted(text(fill: ink, own.room), own.time, own.topic))
    if own.chair != "" { linebreak() + small(own.chair) }
  })
  talks(own.talks)
}

#let part(title, columns: 2, lead: none, body) = page(
  columns: columns,
  header: context if query(heading.where(level: 1).before(here())).any(h => h.body == [#title]) {
    align(right, small(title))
  },
  {
    place(top, scope: "parent", float: true, clearance: 1em, heading(level: 1, title) + lead)
    body
  },
)

#block(below: 0.9em, text(26pt, fill: accent, bold(book.name)))
#block(text(13pt, book.dates))
#text(fill: muted, book.notes.filter(note => note != "").join(" "))

#heading(level: 1, book.words.overview)
#for grid in book.overview {
  set text(8pt, hyphenate: true, costs: (hyphenation: 2000%))
  set par(linebreaks: "optimized")
  block(breakable: grid.rows.len() > 14, above: 1.6em, draw-grid(grid))
}

#for day in book.days {
  part(day.date, for period in day.periods {
    block(
      sticky: period.sessions != (),
      breakable: false,
      width: 100%,
      fill: accent,
      inset: 0.5em,
      above: 1.3em,
      below: 0.5em,
      text(10pt, fill: white, bold(dotted(period.time, period.title, period.place))),
    )
    period.sessions.map(session).join()
  })
}

#if book.unplaced != () { part(book.words.unplaced, talks(book.unplaced)) }

#if book.index != () {
  part(book.words.index, columns: 3, lead: small(book.words.key), {
    set text(8pt)
    set par(spacing: 0.42em, hanging-indent: 1em)
    for (initial, people) in book.index {
      block(sticky: true, above: 1.1em, below: 0.5em, text(10pt, fill: accent, bold(initial)))
      for (name, places) in people {
        let place((number, speaks)) = box(if speaks { text(weight: "bold", number) } else { number })
        par(name + h(0.7em) + places.map(place).join(", "))
      }
    }
  })
}
