// The look that all printed documents share.

#let data = json(bytes(sys.inputs.data))
#let ink = rgb("#1c2430")
#let muted = rgb("#525c6b")
#let accent = rgb(if data.accent == "" { "#1f4e8c" } else { data.accent })
#let shade = rgb("#eceff3")
#let hairline = 0.4pt + rgb("#aab2bd")

// The Japanese font has one weight, so its bold is drawn with an outline. The system's bold, if
// it has one, would come on top of that.
#let bold(body) = {
  show regex("[\u{2e80}-\u{9fff}\u{ac00}-\u{d7af}\u{f900}-\u{ffef}]+"): run => context text(
    weight: "regular",
    stroke: 0.025em + text.fill,
    run,
  )
  text(weight: "semibold", body)
}

#let small(body) = text(size: 0.86em, fill: muted, body)

#let styled(body, landscape: false, size: 9.5pt, numbered: true) = {
  set document(title: data.title, date: none)
  set text(
    font: ("Source Sans Pro", "Noto Sans CJK JP"),
    lang: data.language,
    size: size,
    cjk-latin-spacing: none,
    fill: ink,
    top-edge: 0.76em,
    bottom-edge: -0.12em,
  )
  set par(leading: 0.42em, spacing: 0.8em)
  set page(
    paper: (A4: "a4", A5: "a5", B5: "jis-b5", Letter: "us-letter").at(data.paper),
    flipped: landscape,
    margin: (x: if data.paper == "A5" { 12mm } else { 15mm }, top: 15mm, bottom: 18mm),
    footer: if numbered {
      text(size: 8pt, fill: muted, grid(
        columns: (1fr, auto),
        gutter: 1em,
        data.title, context counter(page).display(),
      ))
    },
  )
  show heading: it => block(sticky: true, above: 1.1em, below: 0.6em, bold(it.body))
  show heading.where(level: 1): set text(size: 17pt, fill: accent)
  show heading.where(level: 2): set text(size: 12pt)
  body
}
