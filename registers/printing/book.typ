// The pages of a register. registers/export/book.py prepares the lines.

#import "base.typ": *

#let across = data.shares.len()
#let facing = data.sides.len() > 0
#let size = if across > 12 { 7.5pt } else { 8.5pt }
#let small(body) = text(size - 1.5pt, body)

#let written(cell, row) = {
  if "lead" in cell [#text(weight: "bold", cell.lead) #h(0.5em)]
  for (was, initials) in cell.at("was", default: ()) [#strike(was)#super(typographic: false, size: 0.75em, emph(initials)) ]
  if "signed" in cell {
    underline(offset: 2pt, text(size + 1.5pt, font: ("Libertinus Serif", "Noto Sans Devanagari"), style: "italic", cell.text))
  } else if row.struck { strike(cell.text) } else { cell.text }
  if cell.at("under", default: "") != "" [ \ #small(cell.under)]
  if cell.at("by", default: "") != "" [ #h(0.3em) #small(emph(cell.by))]
}

#let ruled(row) = {
  if "heading" in row {
    // A subheading repeats on every page until the next one.
    return (table.header(level: 2, table.cell(colspan: across, fill: luma(244), text(weight: "bold", row.cells.at(0).text))),)
  }
  let ink = if row.red { inks.red } else { inks.blue }
  let long = row.cells.any(cell => cell.text.len() > 600)
  row.cells.map(cell => table.cell(colspan: cell.at("span", default: 1), breakable: long, text(fill: ink, written(cell, row))))
  if row.notes != "" { (table.cell(colspan: across, stroke: (top: (dash: "dotted")), small("↑ " + row.notes)),) }
  if row.ruled { (table.hline(stroke: 1.4pt + black),) }
}

#show: sheet.with(
  title: data.title.en + ", " + data.station,
  size: size,
  flipped: across > 4,
  margin: (x: 10mm, top: 22mm, bottom: 14mm),
  header: grid(
    columns: (1fr, auto),
    column-gutter: 5mm,
    align: (left + bottom, right + bottom),
    [#text(13pt, weight: "bold", bilingual(data.title)) #h(1em) #data.rule
      #if frame.demo != none { h(1em) + box(stroke: 0.8pt, inset: 2pt, bilingual(frame.demo)) }],
    [#text(11pt, weight: "bold", data.station) \ #data.scope],
  ),
  footer: context {
    [#data.provenance #h(1fr)]
    data.page.replace("{page}", str(here().page())).replace("{pages}", str(counter(page).final().first()))
  },
)

#let widths() = {
  let room = (if across > 4 { 297mm } else { 210mm }) - 20mm
  let least = data.words.map(word => if word == "" { 0pt } else { measure(word).width + 7pt })
  let spare = room - least.sum()
  if spare < 0pt { return least.map(width => width / 1pt * 1fr) }
  least.zip(data.shares).map(((width, share)) => width + spare * share / data.shares.sum())
}

#context table(
  columns: widths(),
  inset: (x: 2.5pt, y: 3.5pt),
  stroke: (x, y) => (rest: 0.4pt + luma(140), left: if facing and x * 2 == across { 1.4pt + black } else { 0.4pt + luma(140) }),
  table.header(
    ..data.sides.map(side => table.cell(colspan: calc.quo(across, 2), align: center, fill: luma(232), text(9pt, weight: "bold", bilingual(side)))),
    ..data.headings.map(words => table.cell(fill: luma(232), align: bottom, text(size - 1pt, bilingual(words, stacked: true)))),
  ),
  ..data.rows.map(ruled).flatten(),
)
#align(center, data.end)
