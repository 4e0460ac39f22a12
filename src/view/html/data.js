// The excerpt that the page holds, and helpers that every part of the script uses.
/* exported data, byId, element, button, counted */

/**
 * Numbers are positions in the arrays of the excerpt.
 * @typedef {{form: number, args: number[], brackets?: number[], name?: string}} Compound
 * @typedef {Compound | {variable: string} | {constant: string} | {cut: string}} Term
 * @typedef {string | {arg: number}} Piece
 * @typedef {{stem: string, pieces: Piece[], set?: string[]}} Notation
 * @typedef {{step: number, theorem: string | null, claim: Compound | null}} Root
 * @typedef {{step: number} | {root: number}} Place
 *
 * @typedef {object} Step
 * @property {string} id
 * @property {string} rule
 * @property {Compound} judgment
 * @property {number[]} premises
 * @property {number} omitted
 * @property {string} [error]
 *
 * @typedef {object} Excerpt
 * @property {string} file
 * @property {string | null} origin
 * @property {string} system
 * @property {string} verdict
 * @property {{steps: number, roots: number, errors: number, holes: number}} totals
 * @property {number} maxPremises
 * @property {Root[]} roots
 * @property {Place[]} errors
 * @property {Step[]} steps
 * @property {Notation[]} notations
 * @property {Term[]} terms
 */

/** @param {string} id */
function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/** @type {Excerpt} */
const data = JSON.parse(byId("data").textContent ?? "");

/**
 * Strings become text nodes, never markup.
 * @param {string} tag
 * @param {string} className
 * @param {(Node | string)[]} children
 */
function element(tag, className, ...children) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

/**
 * @param {string} className
 * @param {(event: MouseEvent) => void} action
 * @param {(Node | string)[]} children
 */
function button(className, action, ...children) {
  const made = element("button", className, ...children);
  made.addEventListener("click", action);
  return made;
}

/**
 * @param {number} count
 * @param {string} noun
 */
function counted(count, noun) {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}
