// Draws a Grid of printout.py.

#import "style.typ": *

#let draw(cell, head: false) = table.cell(
  colspan: cell.columns,
  rowspan: cell.rows,
  breakable: cell.rows > 8 or str(cell.text).len() > 1000,
  fill: if cell.fill != "" { rgb(cell.fill) } else if head { shade },
  align: if cell.centred { center + horizon } else { left },
  {
    if cell.bold or head { bold(str(cell.text)) } else { str(cell.text) }
    if cell.note != "" {
      if cell.text != "" { linebreak() }
      small(str(cell.note))
    }
  },
)

#let draw-grid(part) = {
  if part.heading != "" { heading(level: 2, part.heading) }
  table(
    columns: part.widths.map(share => if share == 0 { auto } else { share * 1fr }),
    stroke: hairline,
    inset: (x: 0.4em, y: 0.45em),
    ..if part.header != () { (table.header(..part.header.map(draw.with(head: true))),) },
    ..part.rows.join(default: ()).map(draw),
  )
}
