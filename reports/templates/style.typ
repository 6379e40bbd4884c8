// The look of every PDF, and a function for each kind of block. Blocks come as dictionaries of strings.

#let ink = rgb("1c2530")
#let faint = rgb("566270")
#let rule = 0.4pt + rgb("c9cfd6")
#let wash = rgb("f3f5f7")
#let accent = rgb("1b5a96")
#let tones = (good: rgb("1d7044"), warn: rgb("8a5100"), bad: rgb("b3261e"), muted: faint)
#let tints = (good: rgb("e6f3eb"), warn: rgb("fdf1d7"), bad: rgb("fbe7e5"), muted: wash)
#let signs = (good: "✓", warn: "!", bad: "✕", muted: "–")
#let mono = "DejaVu Sans Mono" // typst brings it; it is used only for the signs

#let chars(words) = words.codepoints().len() // a string's own length is in bytes
#let small(body) = text(size: 0.86em, fill: faint, weight: "regular", body)
#let code(body) = text(size: 0.8em, fill: faint, body)
#let unbroken(body) = { show regex("\\d[\\d\u{a0}.,]* \\S{1,4}\\b"): box; body } // a number stays with its unit
#let sign(tone) = text(font: mono, signs.at(tone))
#let cut(words, most) = if words.clusters().len() > most { words.clusters().slice(0, most).join() + "…" } else { words }
#let formula(source) = for piece in source.split("\u{3}") {
  let parts = piece.split("\u{2}")
  parts.first()
  if parts.len() > 1 { sub(typographic: false, size: 0.76em, baseline: 0.22em, parts.last()) }
}

#let styled(title, stamp, body) = {
  set document(title: title, date: none)
  set text(font: ("Arimo", mono), size: 9pt, fill: ink, lang: phrases.language)
  set text(overhang: false)
  set par(leading: 0.55em, spacing: 0.9em)
  set page(paper: "a4", margin: (x: 17mm, top: 17mm, bottom: 18mm), footer: context {
    line(length: 100%, stroke: rule)
    v(-4pt)
    small[#stamp #h(1fr) #phrases.page #counter(page).display() #phrases.of #counter(page).final().first()]
  })
  // A run without spaces may break after a dot, and a very long one anywhere.
  show regex("\\S{25,}"): found => for piece in found.text.matches(regex("[^./]*.")) {
    let letters = piece.text.clusters()
    for part in letters.chunks(if letters.len() > 24 { 4 } else { 24 }) { box(part.join()) }
  }
  show heading.where(level: 1): it => block(
    width: 100%, above: 22pt, below: 10pt, inset: (bottom: 5pt), stroke: (bottom: 1.2pt + ink), sticky: true,
    text(size: 13pt, {
      if it.numbering != none { text(fill: accent, counter(heading).display()) + h(0.6em) }
      it.body
    }),
  )
  show heading.where(level: 2): it => block(above: 13pt, below: 6pt, sticky: true, text(10pt, accent, it.body))
  body
}

// The content, made smaller if that is needed to keep it on one page. Below the scale `least` it flows on instead.
#let one-page(body, least: 0) = layout(size => {
  let factor = 1.0
  while factor > least and measure(block(width: size.width / factor, body)).height * factor > size.height - 1pt {
    factor *= 0.96
  }
  if factor == 1 or factor <= least { body } else {
    place(scale(factor * 100%, origin: top + left, reflow: true, block(width: size.width / factor, body)))
  }
})

#let badge(status) = box(
  inset: (x: 3pt), outset: (y: 2pt), radius: 1.5pt, stroke: 0.5pt + tones.at(status.tone),
  fill: if status.tone == "bad" { tones.bad } else { tints.at(status.tone) },
  text(7pt, if status.tone == "bad" { white } else { tones.at(status.tone) }, weight: "bold")[#sign(status.tone)~#status.text.replace(" ", "\u{a0}")],
)

#let title-block(title, kind) = {
  grid(
    columns: (1fr, auto), column-gutter: 12pt,
    {
      text(7.5pt, accent, weight: "bold", tracking: 0.6pt, upper(kind))
      block(above: 7pt, below: 7pt, text(if chars(title.name) > 150 { 11pt } else { 16pt }, weight: "bold", title.name))
      if title.description != "" { text(faint, title.description) }
    },
    if title.logo != none { image(title.logo, width: 42mm, height: 15mm, fit: "contain", alt: "Logo") },
  )
  block(width: 100%, above: 7pt, below: 7pt, stroke: (top: 1.2pt + ink), inset: (top: 5pt), {
    let count = calc.clamp(title.fields.len(), 1, if title.fields.len() > 6 { 4 } else { 6 })
    grid(columns: count, column-gutter: 18pt, row-gutter: 6pt, ..title.fields.map(((name, words)) => [#small(name) \ #words]))
  })
}

#let verdict(title) = {
  let tone = title.verdict.tone
  grid(
    columns: (auto, 1fr), align: horizon, inset: (x: 11pt, y: 8pt), stroke: 1.2pt + tones.at(tone),
    fill: (tones.at(tone), tints.at(tone)),
    text(15pt, white, weight: "bold")[#sign(tone) #upper(title.verdict.text)], title.reasons.join(" "),
  )
}

#let caption(it) = [#strong(it.title) #h(0.4em) #text(faint, it.caption)]

#let picture(it, tallest: 200mm) = block(width: 100%, above: 12pt, below: 12pt, breakable: false, align(center, {
  layout(size => {
    let pixel = calc.min(0.68pt, size.width / it.width, tallest / it.height)
    image(bytes(it.svg), format: "svg", width: it.width * pixel, alt: it.title)
  })
  block(above: 5pt, text(0.95em, if chars(it.caption) + chars(it.title) < 100 { caption(it) } else [#strong(it.title) \ #text(faint, it.caption)]))
}))

#let cell(item, toned) = {
  if item.bar != none {
    box(width: 30pt, height: 4.5pt, fill: rgb("e4e8ed"), stroke: (right: 0.5pt + ink), baseline: -0.5pt, {
      align(left, box(width: calc.min(item.bar, 1) * 100%, height: 100%, fill: tones.at(item.tone)))
    })
    h(4pt)
  }
  if item.badge != none { badge(item.badge) }
  if item.link != "" { link(label(item.link), item.text) } else if toned and item.tone in tones {
    set text(tones.at(item.tone), weight: if item.tone in ("bad", "warn") { "bold" } else { "regular" })
    if item.tone == "bad" [#sign("bad")~]
    item.text
  } else if item.tone == "accent" { strong(item.text) } else { item.text }
  for note in item.notes { block(above: 4pt, small(note)) }
}

#let cell-chars(item) = calc.max(chars(item.text), ..item.notes.map(chars), if item.badge == none { 0 } else { chars(item.badge.text) + 2 })

#let data-table(it) = if it.heads.len() > 0 {
  let (count, toned) = (it.heads.len(), it.kind == "grid")
  let wordy = it.rows.any(row => row.cells.any(item => chars(item.text) > 36 or item.notes.len() > 0))
  let widths = if it.kind == "pairs" { (3fr, 7fr) } else if it.kind == "hazards" {
    (3fr, 3fr, 5.5fr, auto, auto).slice(0, count)
  } else if it.kind == "checks" { (auto, 1fr, auto, auto, auto, auto) } else if it.kind == "form" {
    it.heads.map(head => if head.style == "text" { 1fr } else { auto })
  } else if it.kind == "grid" and count < 4 and not wordy { it.heads.map(_ => 1fr) } else if it.kind == "grid" and count == 2 { (auto, auto) } else {
    // Text shares what the numbers leave, by its length. A head never widens its column beyond a few words.
    it.heads.enumerate().map(((n, head)) => {
      let longest = calc.max(4, ..it.rows.map(row => cell-chars(row.cells.at(n))))
      if wordy and it.heads.any(head => head.style == "text") and head.style != "text" and chars(head.text) < 15 and longest < 20 { auto } else {
        (calc.min(50, calc.max(longest, ..head.text.split().map(chars), chars(head.text) / 2.5)) + 3) * 1fr
      }
    })
  }
  let letters = it.rows.map(row => row.cells.map(item => item.text + item.notes.join())).flatten().map(chars).sum(default: 0)
  set text(size: if count > 11 { 0.72em } else if count > 8 { 0.84em } else if it.kind == "hazards" { 0.9em } else { 0.95em })
  if it.title != "" { block(above: 14pt, below: 5pt, sticky: true, caption(it)) }
  let width = if it.kind == "grid" and count < 4 and not wordy { count * 22% } else { 100% }
  block(width: width, above: 5pt, below: 10pt, breakable: it.rows.len() > 10 or it.kind == "hazards" or letters > 1200, table(
    columns: widths,
    inset: (x, _) => {
      let side = if count > 8 { 2.5pt } else { 4pt }
      let after-number = toned and x > 0 and it.heads.at(x - 1).style == "number" and it.heads.at(x).style != "number"
      (left: if after-number { 2.5 * side } else { side }, right: side, y: if it.kind == "pairs" { 0.45em } else { 3.6pt })
    },
    rows: if it.kind == "form" { (auto, if count > 2 { 12mm } else { 9mm }) } else { () },
    align: it.heads.map(head => if head.style == "number" { right } else { left } + if it.kind == "form" { horizon } else { top }),
    stroke: (_, y) => if it.kind == "form" { 0.5pt + faint } else {
      (bottom: rule) + if y == int(it.kind != "pairs") { (top: 0.6pt + ink) } else { (:) }
    },
    ..if it.kind != "pairs" {
      (table.header(..it.heads.map(head => table.cell(fill: wash, align: bottom, text(0.92em, hyphenate: count > 6 and phrases.language != "en", {
        strong(head.text)
        if head.unit != "" { linebreak() + head.unit }
      })))),)
    },
    ..it.rows.map(row => row.cells.enumerate().map(((n, item)) => table.cell(
      breakable: chars(item.text) + item.notes.map(chars).sum(default: 0) > 600,
      fill: if toned and item.tone in ("bad", "warn") { tints.at(item.tone) },
      if it.kind == "pairs" and n == 0 { strong(item.text) } else if it.kind == "pairs" { unbroken(item.text) } else { cell(item, toned) },
    ))).flatten(),
  ))
}

#let working(lines, bold: true) = {
  for step in lines.steps {
    block(above: 7.5pt, below: 7.5pt, breakable: chars(step.numbers) > 900, {
      if step.note != "" { block(below: 3.5pt, small(step.note)) }
      par(hanging-indent: 1.4em, {
        formula(step.symbol + " = " + step.formula)
        if step.numbers != "" { if chars(step.formula) + chars(step.numbers) > 110 { linebreak() } else { " " } + "=\u{a0}" + step.numbers }
        " " + box(text(weight: if bold { "bold" } else { "regular" }, "= " + step.value))
      })
    })
  }
  if lines.givens.len() > 0 {
    block(above: 6pt, below: 6pt, small(lines.givens.map(given => {
      box[#text(ink, formula(given.symbol + " = " + given.value)) #given.note]
    }).join(h(1.1em, weak: true) + sym.zws)))
  }
}

#let calculation(it) = block(
  width: 100%, above: 7pt, below: 7pt, inset: (x: 7pt, bottom: 6pt),
  breakable: it.working.steps.len() > 5 or it.facts.map(fact => chars(fact.last())).sum(default: 0) > 2000,
  stroke: (rest: rule, left: 2pt + if it.badge.attention == "fine" { rule.paint } else { tones.at(it.badge.tone) }),
  {
    [#block(width: 100%, fill: wash, outset: (left: 6pt, right: 6.8pt), inset: (y: 5pt), below: 6pt, sticky: true, grid(
      columns: (auto, 3fr, 2fr, auto), column-gutter: 6pt, align: (left, left, right, right),
      text(accent, strong(it.number)), strong(it.title), code(it.id), badge(it.badge),
    )) #label(it.anchor)]
    if it.case != "" { block(above: 6pt, below: 6pt, it.case) }
    working(it.working)
    if it.comparison != "" {
      block(width: 100%, above: 6pt, below: 5pt, inset: (y: 4pt), stroke: (y: rule), sticky: true, strong({
        formula(it.comparison)
        if it.utilisation != "" [#h(1fr) #phrases.utilisation #it.utilisation]
      }))
    }
    block(above: 5pt, small(grid(columns: (auto, 1fr), column-gutter: 8pt, row-gutter: 4pt, ..it.facts.flatten())))
  },
)

#let values(it) = {
  set text(0.95em)
  for row in it.rows {
    block(width: 100%, spacing: 0pt, inset: (y: 3.6pt), stroke: (bottom: rule), breakable: row.working.steps.len() > 5, {
      grid(
        columns: (5fr, 3fr, 62pt), column-gutter: 6pt, align: (left, right, right),
        [#row.title #small(row.case)], code(row.id), strong(row.value),
      )
      if row.working.steps.len() + row.working.givens.len() > 0 {
        block(above: 5pt, inset: (left: 1.4em), text(0.92em, working(row.working, bold: false)))
      }
    })
  }
}

#let fields(it) = if it.pairs.len() > 0 {
  if it.title != "" { heading(level: 2, outlined: false, numbering: none, it.title) }
  if it.caption != "" { block(below: 5pt, sticky: true, small(it.caption)) }
  let pair((name, item)) = grid.cell(stroke: (bottom: rule), inset: (y: 3pt), breakable: false, grid(
    columns: if chars(item.text) > 60 and chars(name) < 16 { (1fr, 2fr) } else if chars(item.text + item.notes.join()) > 28 { (1fr, 1fr) } else { (1fr, auto) }, column-gutter: 6pt, align: (left, right),
    text(faint, name),
    item.notes.map(note => highlight(fill: tints.warn, extent: 1pt, text(0.86em, tones.warn, note)) + "  ").join() + item.text,
  ))
  // Long lists read downwards, in parts that fit a page.
  for part in it.pairs.chunks(2 * calc.ceil(it.pairs.len() / calc.ceil(it.pairs.len() / 70) / 2)) {
    let half = calc.ceil(part.len() / 2)
    let cells = range(half).map(n => (pair(part.at(n)), if n + half < part.len() { pair(part.at(n + half)) }))
    block(above: 4pt, below: 10pt, text(0.9em, grid(columns: (1fr, 1fr), column-gutter: 18pt, ..cells.flatten())))
  }
}

#let blocks(list, tallest: 200mm) = for it in list {
  if it.kind == "heading" { heading(level: 2, outlined: false, numbering: none, it.text) }
  else if it.kind == "paragraph" { par(it.text) }
  else if it.kind == "bullets" { std.list(spacing: 6pt, ..it.items) }
  else if it.kind == "picture" { picture(it, tallest: tallest) }
  else if it.kind == "calculation" { calculation(it) }
  else if it.kind == "values" { values(it) }
  else if it.kind == "fields" { fields(it) }
  else { data-table(it) }
}
