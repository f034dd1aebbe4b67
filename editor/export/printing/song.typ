// The printed song. Everything that a user wrote arrives as JSON strings, which are never evaluated.

#let song = json(bytes(sys.inputs.document))
#let margins = song.paper.margins.pairs().map(((side, size)) => (side, size * 1mm)).to-dict()
#let room = (
  width: song.paper.width * 1mm - 2 * margins.x,
  height: song.paper.height * 1mm - margins.top - margins.bottom,
)
#let grey = luma(30%)

#let spoken(language, is-rtl, body) = {
  let code = language.split("-").first()
  set text(font: song.fonts.at(language), dir: if is-rtl { rtl } else { ltr })
  set text(lang: code) if code.len() in (2, 3)
  body
}

#let named(key) = {
  let own = song.headings.at(key)
  spoken(song.language, own.rtl, own.text)
}

#set document(title: song.headings.title.text, author: song.headings.composer.text, date: none)
// Fixed edges keep the lines evenly apart, whichever font a script falls back on.
#set text(font: song.fonts.at(song.language), size: 11pt, top-edge: 0.8em, bottom-edge: -0.2em, hyphenate: false)
#set par(spacing: 0pt, leading: 0.3em)
#set block(spacing: 0pt)
#set page(
  width: song.paper.width * 1mm,
  height: song.paper.height * 1mm,
  margin: margins,
  header: context if here().page() > 1 {
    align(center, block(height: 1.3em, clip: true, text(9pt, grey, named("title"))))
  },
  footer: context align(center, text(9pt, grey, counter(page).display("1 / 1", both: true))),
)

// As wide as the underscores that kept its room, but one unbroken line.
#show regex(song.blank): blank => context box(
  width: blank.text.len() * measure(text(style: "normal", "_")).width,
  height: 0.8em,
  place(bottom, dy: 0.15em, line(length: 100%, stroke: 0.5pt)),
)

#let title-block = block(width: room.width, inset: (bottom: 6mm), {
  let size = if song.headings.title.text.clusters().len() > 70 { 14pt } else { 22pt }
  align(center, heading(text(size, weight: "regular", named("title"))))
  v(4mm)
  grid(
    columns: (1fr, 1fr),
    column-gutter: 5mm,
    align: (left, right),
    text(9.5pt, grey, named("lyrics")), named("composer"),
  )
})

// The score

#let sung(word, unit) = {
  let size = song.drawing.text-size * unit
  let padding = h(song.drawing.elision-padding * size)
  set text(size, style: if word.italic { "italic" } else { "normal" }, bottom-edge: "baseline")
  let body = spoken(word.language, word.rtl, word.text.split("‿").join(padding + "‿" + padding))
  let frame = block(width: 2 * room.width, height: 2 * size, align(center + bottom, body))
  place(top + left, dx: word.x * unit - room.width, dy: word.y * unit - 2 * size, frame)
}

#let staves(system, tallest) = {
  let unit = calc.min(room.width / system.width, tallest / system.height)
  let bleed = song.drawing.bleed * unit
  let (width, height) = (system.width * unit, system.height * unit)
  let picture = image(bytes(system.svg), format: "svg", width: width + 2 * bleed, height: height + 2 * bleed)
  align(center, block(width: width, height: height, breakable: false, {
    place(top + left, dx: -bleed, dy: -bleed, box(width: width + 2 * bleed, height: height + 2 * bleed, picture))
    for word in system.words { sung(word, unit) }
  }))
}

// The poem

#let verse-line(own, column) = {
  let side = if column.rtl { "right" } else { "left" }
  let runs = own.runs.map(run => {
    set text(style: "italic") if run.italic
    // The faces have one weight.
    set text(stroke: 0.025em) if run.bold
    run.text
  })
  let body = spoken(column.language, own.rtl, par(hanging-indent: 1.2em, runs.join()))
  pad(..((side): own.indent * 0.4em), align(if column.rtl { right } else { left }, body))
}

#let stanza(rows, columns, widths) = {
  let gap = if song.worksheet { 1em } else { 0.5em }
  let cell((lines, column)) = stack(spacing: gap, ..lines.map(own => verse-line(own, column)))
  let cells = rows.map(row => row.zip(columns).map(cell)).flatten()
  grid(columns: widths, column-gutter: 6mm, row-gutter: gap, ..cells)
}

#let column-names(columns, widths) = grid(
  columns: widths,
  column-gutter: 6mm,
  inset: (bottom: 0.4em),
  stroke: (bottom: 0.4pt + grey),
  ..columns.map(column => align(
    if column.rtl { right } else { left },
    text(grey, spoken(column.language, column.rtl, column.name)),
  )),
)

#let words(own) = {
  let count = own.columns.len()
  set text((12pt, 11.5pt, 10.5pt, 9.5pt).at(count - 1))
  context {
    let widths = (1fr,) * count
    let width = room.width
    if count == 1 {
      // A poem stands in the middle of the page, by its longest line.
      let natural = own.stanzas.map(rows => measure(stanza(rows, own.columns, (auto,))).width + 1pt)
      width = calc.min(calc.max(50mm, ..natural), width)
    }
    let fits(body, share) = measure(body, width: width).height < share * room.height
    let stanzas = own.stanzas.map(rows => {
      let body = stanza(rows, own.columns, widths)
      grid.cell(breakable: not fits(body, 0.6), body)
    })
    let names = if own.columns.any(column => column.name != "") {
      (grid.header(column-names(own.columns, widths)),)
    } else { () }
    let gaps = (0.8em,) * names.len() + (if song.worksheet { 2.2em } else { 1.7em },)
    let whole = grid(columns: (width,), align: left, row-gutter: gaps, ..names, ..stanzas)
    align(center, block(breakable: not fits(whole, 0.6), whole))
  }
}

#title-block
#context for (index, system) in song.systems.enumerate() {
  // The first system shares its page with the title, unless that is so long as to leave it no room.
  let taken = if index == 0 { calc.min(measure(title-block).height, room.height / 2) } else { 0pt }
  staves(system, room.height - taken - 1pt)
  v(4mm, weak: true)
}
#for own in song.tables {
  words(own)
  v(11mm, weak: true)
}
