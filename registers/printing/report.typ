// An inspector's report. operations/audit/reports.py prepares it.

#import "base.typ": *

#show: sheet.with(
  title: data.title + ", " + data.number,
  footer: context text(8pt)[#data.number, #data.provenance #h(1fr) #here().page() / #counter(page).final().first()],
)
#show heading.where(level: 1): set text(12pt)
#show heading.where(level: 2): set text(10pt)

#text(16pt, weight: "bold", data.title) #h(1fr) #text(11pt, weight: "bold", data.number)
#line(length: 100%, stroke: 0.6pt)
#data.to

#text(11pt, weight: "bold", data.subject)

#for (title, words) in data.writing {
  heading(level: 1, title)
  par(words)
}

#v(4mm)
#align(right, block(breakable: false)[
  #underline(offset: 2pt, text(12pt, fill: inks.blue, font: ("Libertinus Serif", "Noto Sans Devanagari"), style: "italic", data.name)) \
  #data.signed
])

#if data.parts.len() > 0 { heading(level: 1, data.record) }
#for part in data.parts {
  heading(level: 2, part.title)
  if part.rows.len() > 0 {
    set text(8pt)
    // A column's share follows its longest cell, up to a point, or its heading's longest word. A heading wraps.
    let shares = range(part.rows.first().len()).map(i => {
      let cell = calc.max(..part.rows.map(row => row.at(i).len()))
      let word = calc.max(..part.columns.at(i, default: "").split(" ").map(word => word.clusters().len()))
      calc.max(calc.min(cell, 40), word) + 3
    })
    table(
      columns: shares.map(share => share * 1fr),
      inset: 4pt,
      stroke: 0.4pt + luma(150),
      ..if part.columns.len() > 0 { (table.header(..part.columns.map(title => table.cell(fill: luma(238), strong(title)))),) },
      ..part.rows.flatten(),
    )
  }
  if part.note != "" { par(part.note) }
}
