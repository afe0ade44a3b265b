// What every printed document shares.

#let data = json(bytes(sys.inputs.data))
#let frame = json(bytes(sys.inputs.frame))

#let inks = (black: black, red: rgb("#a3120c"), blue: rgb("#12388a"), green: rgb("#0a5a2a"))

// A heading made by `both`, on one line or on two.
#let bilingual(words, stacked: false) = {
  words.en
  if words.hi != "" {
    if stacked { linebreak() } else { " / " }
    text(lang: "hi", words.hi)
  }
}

#let qr(svg, size: 20mm) = image(bytes(svg), format: "svg", width: size)

// Large pale words across the page.
#let watermark(words) = rotate(-35deg, text(44pt, weight: "bold", fill: luma(225), bilingual(words)))

// Use as `#show: sheet.with(title: ...)`. Other named arguments go to `page`.
#let sheet(title: "", size: 9.5pt, ..options, body) = {
  set document(title: title)
  set text(font: ("Noto Sans Devanagari", "Libertinus Serif", "DejaVu Sans Mono"), size: size, hyphenate: false)
  set text(top-edge: 0.75em, bottom-edge: -0.1em, ligatures: false)
  set par(leading: 0.45em, spacing: 0.8em)
  set page(paper: "a4", margin: (x: 14mm, y: 14mm), background: if frame.demo != none { watermark(frame.demo) })
  set page(..options.named())
  // A word too long for its column may break anywhere.
  show regex("[^\s]{28,}"): word => word.text.clusters().map(box).join()
  body
}
