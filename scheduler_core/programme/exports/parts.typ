// What the programme's layouts have in common.

#import "/documents/style.typ": *

#let dotted(..parts) = parts.pos().filter(part => part != "").join(" · ")

#let byline(talk) = {
  let author((name, home, speaks)) = {
    // A box keeps a name on one line.
    box(if speaks { underline(name, stroke: 0.04em, offset: 0.18em, evade: false) } else { name })
    if home != "" { " (" + home + ")" }
  }
  talk.authors.map(author).join(", ")
}

// A sheet in the first of the sizes at which it fits, or else in the last.
#let fitted(sizes, body) = {
  pagebreak(weak: true)
  layout(sheet => {
    let fits(size) = measure(text(size, body), width: sheet.width).height < sheet.height
    let size = sizes.find(fits)
    text(if size == none { sizes.last() } else { size }, body)
  })
}
