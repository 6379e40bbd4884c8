/** A unit stands behind a number while it is typed: always in sight, and replaced by typing another. */

/**
 * By field, the unit that was left standing behind its selected number.
 * @type {WeakMap<EventTarget, string>}
 */
const keptUnits = new WeakMap();

/**
 * Select a field's number and not its unit, so that typing replaces the one and keeps the other in sight.
 * @param {HTMLInputElement} input
 */
export function selectNumber(input) {
  if (input.type !== "text") return;
  const end = /^[-+]?[\d.,\s]*\d(?=\s+[^\d\s.,]\S*$)/.exec(input.value)?.[0].length ?? input.value.length;
  input.setSelectionRange(0, end);
  keptUnits.set(input, input.value.slice(end));
}

// An empty field shows a unit, which then stays behind the first digit.
document.addEventListener("beforeinput", ({ target: input, data }) => {
  if (input instanceof HTMLInputElement && !input.value && input.dataset.unit && /^[-\d.]$/.test(data ?? "")) {
    input.value = ` ${input.dataset.unit}`;
    input.setSelectionRange(0, 0);
    keptUnits.set(input, input.value);
  }
});

// The kept unit gives way to one that is typed, and goes with the number when that is deleted.
document.addEventListener(
  "input",
  ({ target: input }) => {
    const unit = input instanceof HTMLInputElement && keptUnits.get(input);
    if (!unit || !input.value.endsWith(unit)) return;
    const typed = input.value.slice(0, -unit.length);
    if (input.selectionStart === typed.length && /^$|[^-+\d.,\s]/.test(typed)) {
      input.value = typed;
      keptUnits.delete(input);
    }
  },
  true,
);
