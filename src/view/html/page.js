// The page around the figures: its summary, the search and the jumps.
/* global data, byId, element, counted, judgmentText, homes, rootPanel, panelOf, reveal, highlight */

const PANELS_AT_ONCE = 12;
/** What a keyboard has for the symbols. */
const TYPED = [
  ["\u22a2", "|-"], ["\u2192", "->"], ["\u27f6", "-->"], ["\u03bb", "\\"], ["\u2227", "/\\"],
  ["\u21a6", "|->"], ["\u21d3", "=>"], ["\u2291", "[="], ["\u27e6", "[["], ["\u27e7", "]]"],
];

function summarise() {
  const { totals } = data;
  document.title = `${data.file}: ${data.verdict}`;
  byId("file").textContent = data.file;
  Object.assign(byId("verdict"), { textContent: data.verdict, className: data.verdict });
  const facts = [`System ${data.system}`, counted(totals.steps, "step")];
  if (totals.errors > 0) facts.push(counted(totals.errors, "error"));
  if (totals.holes > 0) facts.push(counted(totals.holes, "hole"));
  if (data.origin !== null) facts.push(`origin: ${data.origin}`);
  byId("summary").textContent = facts.join(" \u00b7 ");

  /** @type {[number, number, string][]} */
  const counts = [
    [data.steps.length, totals.steps, "step"],
    [data.roots.length, totals.roots, "theorem"],
    [data.errors.length, totals.errors, "error"],
  ];
  const cuts = counts
    .filter(([held, total]) => held < total)
    .map(([held, total, noun]) => `${held.toLocaleString("en")} of ${counted(total, noun)}`);
  if (data.terms.some((term) => "cut" in term)) cuts.push("only part of the largest terms");
  const flags = element("code", "", "--theorem NAME, --step ID, --depth N");
  byId("elided").append(`This page holds and searches ${cuts.join(", ")}. Choose another part with `, flags, ".");
  byId("elided").hidden = cuts.length === 0;
}

/**
 * Draws the first panels, and more of them with each click.
 * @param {HTMLElement} more
 * @param {string} noun
 * @param {number[]} waiting
 * @param {(at: number) => void} draw
 */
function drawPanels(more, noun, waiting, draw) {
  const drawMore = () => {
    for (const at of waiting.splice(0, PANELS_AT_ONCE)) draw(at);
    more.textContent = counted(waiting.length, `more ${noun}`);
    more.hidden = waiting.length === 0;
  };
  more.addEventListener("click", drawMore);
  drawMore();
}

/** @param {Place} place */
function goTo(place) {
  if ("step" in place) return reveal(place.step);
  const title = /** @type {HTMLElement} */ (rootPanel(place.root).section.firstElementChild);
  highlight(title);
  return title;
}

/**
 * @param {HTMLElement} control
 * @param {string} noun
 * @param {Place[]} places
 */
function offerJumps(control, noun, places) {
  let next = 0;
  control.hidden = places.length === 0;
  control.addEventListener("click", () => {
    if (places.length === 0) return;
    goTo(places[next]).focus({ preventScroll: true });
    next = (next + 1) % places.length;
    control.textContent = `${next === 0 ? "First" : "Next"} ${noun}`;
  });
}

/** @param {string} text */
function searchable(text) {
  const typed = TYPED.reduce((soFar, [symbol, keys]) => soFar.replaceAll(symbol, keys), text);
  return typed.replaceAll(" ", "").toLowerCase();
}

/** @returns {{place: Place, name: string, text: string}[]} */
function searchIndex() {
  const theorems = data.roots.map(({ theorem, claim }, root) => {
    const words = [theorem ?? "", ...(claim ? judgmentText(claim) : [])];
    return { place: { root }, name: theorem ?? "", text: searchable(words.join("\n")) };
  });
  const steps = data.steps.map(({ id, rule, judgment }, step) => {
    const words = [id, rule, ...judgmentText(judgment)];
    return { place: { step }, name: id, text: searchable(words.join("\n")) };
  });
  return [...theorems, ...steps];
}

/** @param {HTMLInputElement} input */
function offerSearch(input) {
  /** @type {ReturnType<typeof searchIndex> | undefined} */
  let index;
  /** @type {Place[]} */
  let matches = [];
  let current = -1;
  input.addEventListener("input", () => {
    const [name, query] = [input.value.trim(), searchable(input.value)];
    const found = query ? (index ??= searchIndex()).filter(({ text }) => text.includes(query)) : [];
    found.sort((a, b) => Number(b.name === name) - Number(a.name === name));
    matches = found.map(({ place }) => place);
    current = -1;
    const outcome = matches.length > 0 ? `${matches.length} found, press Enter` : "No match";
    byId("matches").textContent = query ? outcome : "";
  });
  input.addEventListener("keydown", (event) => {
    if (event.key === "Escape") input.blur();
    if (event.key !== "Enter" || matches.length === 0) return;
    current = event.shiftKey ? Math.max(current, 0) - 1 : current + 1;
    current = (current + matches.length) % matches.length;
    goTo(matches[current]);
    byId("matches").textContent = `${current + 1} of ${matches.length}`;
  });
}

const search = /** @type {HTMLInputElement} */ (byId("search"));
const holes = data.steps.flatMap(({ rule }, step) => (rule === "sorry" ? [{ step }] : []));
const unreached = [...homes.keys()].filter((at) => (homes[at].root ?? homes[at].parent) === undefined);
summarise();
drawPanels(byId("more-roots"), "theorem", [...data.roots.keys()], rootPanel);
drawPanels(byId("more-parts"), "derivation", unreached, panelOf);
offerJumps(byId("next-error"), "error", data.errors);
offerJumps(byId("next-hole"), "hole", holes);
offerSearch(search);
document.addEventListener("keydown", (event) => {
  if (event.target === search || event.ctrlKey || event.metaKey || event.altKey) return;
  if (event.key === "e") byId("next-error").click();
  if (event.key === "h") byId("next-hole").click();
  if (event.key === "/") {
    event.preventDefault();
    search.focus();
    search.select();
  }
});
