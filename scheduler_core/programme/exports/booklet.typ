// The programme, or with `abstracts` the book of abstracts.

#import "/documents/tables.typ": draw-grid
#import "parts.typ": *

#let book = data.content
#let narrow = data.paper == "A5"
#show: styled.with(size: 9pt)

#let prose(own) = for line in own.text.filter(line => line != "") {
  block(above: 0.55em, below: 0.55em, par(justify: true, text(0.92em, line)))
}

#let fine(..parts) = if lines(..parts) != none { text(0.86em, fill: muted, lines(..parts)) }

#let talk(own) = {
  let first = if own.start == "" { own.number } else { own.start }
  let number = lines(text(fill: ink, first), if own.start != "" { own.number }, own.format)
  let title = linked(own.link, if book.abstracts { bold(own.title) } else { own.title })
  block(
    breakable: own.authors.len() > 40,
    sticky: own.text.any(line => line != ""),
    above: if book.abstracts { 1.2em } else { 0.7em },
    below: 0.55em,
    grid(
      columns: (4.5em, 1fr),
      column-gutter: 0.4em,
      small(number), lines(title, fine(byline(own), remarks(own))),
    ),
  )
  if book.abstracts {
    prose(own)
    let last = fine(own.keywords, address(own.link))
    if last != none { block(above: 0.55em, last) }
  }
}

#let band(fill, above: 0.9em, sticky: false, body) = block(
  sticky: sticky,
  breakable: false,
  width: 100%,
  fill: fill,
  inset: 0.5em,
  above: above,
  below: 0.5em,
  body,
)

#let session(own) = {
  band(shade, sticky: true, lines(
    bold(text(fill: accent, own.code) + h(0.6em) + own.title),
    fine(dotted(text(fill: ink, own.room), own.time, own.about), own.chair, address(own.online)),
  ))
  own.talks.map(talk).join()
}

#let has-details(own) = own.authors != () or own.text != ("",) or own.link + own.online != ""

#let details(own) = if has-details(own) {
  block(above: 0.5em, inset: (x: 0.5em), {
    let paragraph(body) = if body != none { block(above: 0.5em, below: 0.5em, body) }
    paragraph(fine(byline(own)))
    prose(own)
    paragraph(fine(address(own.link), address(own.online)))
  })
}

#let item(own) = {
  band(shade, sticky: has-details(own), lines(
    bold(own.title),
    fine(dotted(text(fill: ink, own.place), own.time, own.about)),
  ))
  details(own)
}

#let bar(sticky, ..parts) = band(accent, above: 1.3em, sticky: sticky, text(
  10pt,
  fill: white,
  bold(dotted(..parts)),
))

#let period(own) = {
  let whole = own.plenary
  // A book of abstracts has only the items that have something to read.
  let items = own.items.filter(one => not book.abstracts or one.text != ("",))
  if whole == none {
    if own.sessions != () or items != () { bar(true, own.time) }
    own.sessions.map(session).join()
    items.map(item).join()
  } else if whole.pause {
    block(width: 100%, above: 1.3em, inset: 0.5em, stroke: (y: hairline), align(center, text(
      fill: muted,
      dotted(own.time, whole.title, whole.place),
    )))
    details(whole)
  } else {
    bar(has-details(whole), own.time, whole.about, whole.title, whole.place)
    details(whole)
  }
}

#let part(title, columns: if narrow { 1 } else { 2 }, lead: none, body) = page(
  columns: columns,
  header: context if query(heading.where(level: 1).before(here())).any(h => h.body == [#title]) {
    align(right, small(title))
  },
  {
    place(top, scope: "parent", float: true, clearance: 1em, heading(level: 1, title) + lead)
    body
  },
)

#page(footer: none, margin: 0pt, {
  let side = if narrow { 14mm } else { 22mm }
  let cover = if book.cover == "" { (fill: accent, ink: white) } else { book.cover }
  block(width: 100%, height: 52%, fill: rgb(cover.fill), inset: side, align(bottom, {
    set text(fill: rgb(cover.ink))
    // Most logos are drawn for a white ground.
    if book.logo != () {
      let logo = image(bytes(book.logo), height: if narrow { 14mm } else { 22mm })
      place(top + left, box(fill: white, inset: 4mm, radius: 2mm, logo))
    }
    block(below: 20pt, shrunk(if narrow { 30pt } else { 42pt }, book.name, most: 4))
    text(if narrow { 16pt } else { 20pt }, book.kind)
  }))
  block(width: 100%, inset: (x: side, top: 8mm), {
    block(below: 12mm, text(if narrow { 12pt } else { 15pt }, bold(book.dates)))
    set text(if narrow { 9.5pt } else { 11pt })
    show outline.entry: set block(above: 0.9em)
    // The contents of a long event would run off the cover.
    if book.days.len() < 9 { outline(title: none, depth: 1) }
  })
  place(bottom, pad(x: side, bottom: side * 0.7, text(fill: muted, lines(..book.notes))))
})

#if book.overview != () { heading(level: 1, book.words.overview) }
#for (number, grids) in book.overview.enumerate() {
  set text(if narrow { 7pt } else { 8pt }, hyphenate: true, costs: (hyphenation: 2000%))
  set par(linebreaks: "optimized")
  layout(sheet => {
    let day = block(inset: (top: 0.8em), grids.map(draw-grid).join())
    // A day stays on one page if it can, if need be in smaller type. The first shares its page
    // with the heading.
    let room = sheet.height - if number == 0 { 12mm } else { 1mm }
    let fits(size) = measure(text(size, day), width: sheet.width).height < room
    let size = (1em, 0.93em, 0.86em).find(fits)
    if size == none { day } else { block(breakable: false, text(size, day)) }
  })
}

#for day in book.days {
  let body = day.periods.map(period).join()
  // A day of tutorials alone does not need a page of its own.
  if day.periods.all(own => own.sessions == ()) {
    heading(level: 1, day.date) + body
  } else { part(day.date, body) }
}

#if book.unplaced != () { part(book.words.unplaced, book.unplaced.map(talk).join()) }

#if book.index != () {
  let columns = if narrow { 2 } else { 3 }
  part(book.words.index, columns: columns, lead: small(book.words.key), {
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
