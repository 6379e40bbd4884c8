// What the report, the brief and the card share beside their style.

#let headline(title) = {
  let tone = title.verdict.tone
  grid(
    columns: (1fr,), inset: (x: 10pt, y: 6pt), stroke: 1.2pt + tones.at(tone), fill: (_, y) => (tones, tints).at(y).at(tone),
    text(14pt, white, weight: "bold")[#sign(tone) #title.headline #if title.draft != "" { h(1fr); text(10pt, upper(phrases.draft)) }], title.reasons.join(" "),
  )
}

#let sign-off-title(title) = if title.draft != "" { phrases.draft-sign-off } else { phrases.sign-off }

#let signatures(title, roles) = {
  if title.draft != "" { block(width: 100%, inset: 6pt, fill: tints.warn, stroke: 0.6pt + tones.warn, strong(title.draft)) }
  table(
    columns: (2fr, 3fr, 3fr, 2fr), rows: (auto, 11mm), align: horizon, stroke: 0.5pt + faint,
    [], strong(phrases.name), strong(phrases.signature), strong(phrases.date),
    ..roles.map(role => (strong(role), [], [], [])).flatten(),
  )
}

#let drawing-title(title) = {
  let cells = (..title.fields, (phrases.verdict, title.headline), ..if title.draft != "" { ((phrases.status, strong(phrases.draft)),) })
  let row(cells) = block(spacing: 0pt, grid(
    columns: cells.map(_ => 1fr), inset: 4pt, stroke: 0.6pt + ink, ..cells.map(((name, words)) => [#small(name) \ #words]),
  ))
  block(above: 10pt, stroke: 1.4pt + ink, { row(((title.stamp, text(1.2em, strong(title.name))),)); cells.chunks(4).map(row).join() })
}

#let running-head(title) = context if counter(page).get().first() > 1 [
  #small(cut(title.name, 104 - chars(title.headline) - chars(phrases.draft))) #h(1fr) #if title.draft != "" { small(strong(phrases.draft)) + h(6pt) }
  #badge((..title.verdict, text: title.headline))
]
