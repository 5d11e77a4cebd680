// What the programme's layouts have in common.

#import "/documents/style.typ": *

#let dotted(..parts) = parts.pos().filter(part => part not in ("", none)).join(" · ")

#let byline(talk) = {
  let author((name, home, mark)) = {
    // A box keeps a name on one line.
    box(if mark == "underline" {
      underline(name, stroke: 0.04em, offset: 0.18em, evade: false)
    } else if mark != "" {
      text(font: "Noto Sans CJK JP", fill: ink, mark) + name
    } else { name })
    if home != "" { " (" + home + ")" }
  }
  talk.authors.map(author).join(", ")
}

// The award, the board and the paper's other presentations.
#let remarks(talk) = dotted(
  if talk.award != "" { text(fill: accent, bold("★ " + talk.award)) },
  talk.remarks,
)

// Typst refuses an address that is very long.
#let linked(address, body) = if 0 < address.len() and address.len() < 2000 {
  link(address, body)
} else { body }

#let address(own) = if own != "" { linked(own, text(fill: accent, own)) }

// Those of the parts that are there, each on its own line.
#let lines(..parts) = parts.pos().filter(part => part not in ("", none)).join(linebreak())

// Text of this size, or smaller where its longest word or its `most` lines would not fit.
#let shrunk(size, words, most: 2, style: bold) = layout(room => {
  let width(part) = measure(text(size, style(part))).width
  let widest = calc.max(1pt, width(words) / most * 1.15, ..words.split().map(width))
  text(size * calc.max(0.25, calc.min(1, 0.98 * (room.width / widest))), style(words))
})

// In the first of the sizes at which it fits, or else in the last.
#let fitted(sizes, body) = layout(sheet => {
  let fits(size) = measure(text(size, body), width: sheet.width).height < sheet.height
  let size = sizes.find(fits)
  text(if size == none { sizes.last() } else { size }, body)
})
