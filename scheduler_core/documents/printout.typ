#import "style.typ": *
#import "tables.typ": draw-grid

#show: styled.with(landscape: data.content.landscape, size: data.content.size * 1pt)

#for sheet in data.content.pages {
  pagebreak(weak: true)
  heading(level: 1, sheet.heading)
  if sheet.lead != "" { par(text(fill: muted, sheet.lead)) }
  sheet.grids.map(draw-grid).join()
  if sheet.footnote != "" { par(small(sheet.footnote)) }
}
