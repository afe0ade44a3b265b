// A written authority. Short foils share one sheet; long ones have numbered pages of their own.

#import "base.typ": *

#let ink = inks.at(data.ink)
#let rule = 0.6pt + ink
#let caption(words, ..options) = text(7.5pt, fill: ink, bilingual(words, ..options))
#let boxes(pairs, across) = {
  let cells = pairs.map(((label, value)) => [#caption(label) \ #text(10.5pt, weight: "bold", value)])
  let spare = calc.rem(across - calc.rem(cells.len(), across), across)
  let last = grid.cell(colspan: 1 + spare, cells.pop())
  block(breakable: false, grid(columns: (1fr,) * across, stroke: rule, inset: 4.5pt, ..cells, last))
}
#let sign(words, name) = [#v(8mm) #line(length: 100%, stroke: rule) #v(-1.5mm) #caption(words) \ #text(8pt, name)]

#let foil(name) = {
  grid(
    columns: (1fr, auto, auto),
    column-gutter: 5mm,
    text(fill: ink)[
      #text(8pt, data.railway) #if frame.demo != none { box(stroke: 0.8pt, inset: 2pt, bilingual(frame.demo)) } \
      #text(13pt, weight: "bold", data.title.en) \
      #text(12pt, lang: "hi", data.title.hi)
    ],
    align(right, text(fill: ink)[
      #text(17pt, weight: "bold", data.form) \
      #text(11pt, weight: "bold", fill: black, data.number) \
      #bilingual(name)
    ]),
    qr(data.qr, size: 19mm),
  )
  if data.marks.len() > 0 {
    let marks = data.marks.map(bilingual).join("  ·  ")
    block(width: 100%, stroke: 1.5pt, inset: 4pt, align(center, text(11pt, weight: "bold", marks)))
  }
  boxes(data.particulars, 4)
  for paragraph in data.paragraphs { par(text(10.5pt, paragraph)) }
  if data.rows.len() > 0 {
    let columns = data.columns.len()
    let width(n) = {
      if n == columns - 1 { 5fr } else if data.rows.any(row => row.at(n).len() > 16) { 2fr } else { auto }
    }
    show regex("^\\d+ km/h$"): strong
    // A row stays whole unless it is very long.
    let whole(row) = row.map(cell => table.cell(breakable: row.any(each => each.len() > 1200), cell))
    table(
      columns: range(columns).map(width),
      stroke: rule,
      inset: 4.5pt,
      table.header(..data.columns.map(column => caption(column, stacked: true))),
      ..data.rows.map(whole).flatten(),
    )
  }
  if data.totals.len() > 0 { boxes(data.totals, data.totals.len()) }
  if data.conditions.len() > 0 {
    block(sticky: true, below: 0.6em, caption(data.undertaking))
    text(8.5pt, list(..data.conditions))
  }
  block(breakable: false, {
    grid(columns: (1fr,) * 4, column-gutter: 5mm, ..data.signatures.map(((words, name)) => sign(words, name)))
    text(7pt, data.source)
  })
}

#let footer(name, end) = context {
  let pages = counter(page).at(end).first()
  set text(8pt)
  [#data.running #if name != none [· #bilingual(name)] #h(1fr)]
  data.page.replace("{page}", str(counter(page).get().first())).replace("{pages}", str(pages))
}

#show: sheet.with(title: data.running)

#context {
  let (record, ..others) = data.foils.map(foil)
  if others.len() > 0 and data.rows.len() < 12 and measure(record, width: 182mm).height < 128mm {
    set page(footer: footer(none, <end>))
    block(height: 129mm, record)
    line(length: 100%, stroke: (dash: "dashed", thickness: 0.5pt))
    v(2mm)
    [#others.first() #metadata(none) <end>]
  } else {
    for (n, name) in data.foils.enumerate() {
      let end = label("end-" + str(n))
      page(footer: footer(name, end), [#counter(page).update(1) #foil(name) #metadata(none) #end])
    }
  }
}
