// Terms in the paper's notation. What does not fit is called by a name that expands on click.
/* global data, element, button */
/* exported judgmentElement, judgmentText */

/**
 * A term's position stands for its name.
 * @typedef {{text: string, kind: string} | {term: number, isBracketed: boolean}} Token
 */

/** In characters. Each level of a term takes some room, so these also bound the recursion. */
const ROOM = { judgment: 64, expansion: 72, bottom: 100, search: 400, least: 10, def: 26 };
const ELLIPSIS = "\u2026";

/** @param {Compound} compound */
function piecesOf({ form, args }) {
  const { pieces, set } = data.notations[form];
  if (set === undefined) return pieces;
  const [open, beforeFirst, beforeOthers, close] = set;
  return [open, ...args.flatMap((_, arg) => [arg === 0 ? beforeFirst : beforeOthers, { arg }]), close];
}

/** The length of each term when spelt out, which may be astronomical. */
const lengths = (() => {
  const known = data.terms.map(() => 0);
  const pending = data.terms.map((_, at) => at);
  while (pending.length > 0) {
    const at = pending[pending.length - 1];
    const term = data.terms[at];
    if ("form" in term && known[at] === 0) {
      const unknown = term.args.filter((arg) => known[arg] === 0);
      pending.push(...unknown);
      if (unknown.length > 0) continue;
      for (const piece of piecesOf(term)) {
        known[at] += typeof piece === "string" ? piece.length : known[term.args[piece.arg]];
      }
    } else {
      known[at] ||= "form" in term ? 1 : Object.values(term)[0].length;
    }
    pending.pop();
  }
  return known;
})();

/** @type {Map<number, string>} */
const madeUpNames = new Map();
const defNames = new Set(data.terms.map((term) => ("form" in term ? term.name : undefined)));
let lastNumber = 0;

/**
 * A made-up name has a `$` too, so that it cannot pass for a variable.
 * @param {number} at
 */
function nameOf(at) {
  const term = /** @type {Compound} */ (data.terms[at]);
  let name = term.name ?? madeUpNames.get(at);
  if (name !== undefined) return name;
  do name = `$${data.notations[term.form].stem}.${++lastNumber}`;
  while (defNames.has(name));
  madeUpNames.set(at, name);
  return name;
}

/**
 * Short arguments take the room they need, and the long ones share the rest.
 * @param {Compound} compound
 * @param {number} room
 * @param {boolean} keepsDefs
 * @param {Token[]} out
 */
function spellCompound(compound, room, keepsDefs, out) {
  const pieces = piecesOf(compound);
  const wanted = [];
  let share = room;
  for (const piece of pieces) {
    if (typeof piece === "string") share -= piece.length;
    else wanted.push(lengths[compound.args[piece.arg]]);
  }
  wanted.sort((a, b) => b - a);
  while (wanted.length > 1 && wanted[wanted.length - 1] * wanted.length <= share) {
    share -= wanted.pop() ?? 0;
  }
  for (const piece of pieces) {
    if (typeof piece === "string") {
      out.push({ text: piece, kind: "" });
    } else {
      const isBracketed = compound.brackets?.includes(piece.arg) ?? false;
      spell(compound.args[piece.arg], isBracketed, share / wanted.length, keepsDefs, out);
    }
  }
}

/**
 * @param {number} at
 * @param {boolean} isBracketed
 * @param {number} room
 * @param {boolean} keepsDefs whether a long term goes by its `def` even where it would fit
 * @param {Token[]} out
 */
function spell(at, isBracketed, room, keepsDefs, out) {
  const term = data.terms[at];
  if ("cut" in term) {
    out.push({ text: term.cut, kind: "cut" });
  } else if ("variable" in term) {
    out.push({ text: term.variable, kind: "variable" });
  } else if ("constant" in term) {
    out.push({ text: isBracketed ? `(${term.constant})` : term.constant, kind: "" });
  } else {
    const isLong = lengths[at] > Math.max(room, ROOM.least);
    const isCrowded = room < Math.max(2 * ROOM.least, 4 * term.args.length);
    const isDef = term.name !== undefined && lengths[at] > (keepsDefs ? ROOM.def : Math.max(room, ROOM.def));
    if (isDef || (isLong && isCrowded)) out.push({ term: at, isBracketed });
    else spellBracketed(term, isBracketed, room, keepsDefs, out);
  }
}

/**
 * @param {Compound} term
 * @param {boolean} isBracketed
 * @param {number} room
 * @param {boolean} keepsDefs
 * @param {Token[]} out
 */
function spellBracketed(term, isBracketed, room, keepsDefs, out) {
  if (isBracketed) out.push({ text: "(", kind: "" });
  spellCompound(term, room, keepsDefs, out);
  if (isBracketed) out.push({ text: ")", kind: "" });
}

/**
 * A name, which a click follows with what it stands for, and a second click folds again.
 * @param {number} at
 * @param {boolean} isBracketed
 */
function nameElement(at, isBracketed) {
  const body = element("span", "");
  const toggle = () => {
    /** @type {Token[]} */
    const tokens = [];
    const opens = name.ariaExpanded === "false";
    const term = /** @type {Compound} */ (data.terms[at]);
    if (opens) spellBracketed(term, isBracketed, ROOM.expansion, true, tokens);
    name.ariaExpanded = `${opens}`;
    body.replaceChildren(tokenElements(tokens));
    name.dispatchEvent(new Event("respelt", { bubbles: true }));
  };
  const name = button("name", toggle, nameOf(at));
  name.ariaExpanded = "false";
  return element("span", "named", name, body);
}

/** @param {Token[]} tokens */
function tokenElements(tokens) {
  const all = document.createDocumentFragment();
  for (const token of tokens) {
    if ("term" in token) {
      all.append(nameElement(token.term, token.isBracketed));
    } else if (token.kind === "") {
      all.append(token.text);
    } else {
      const span = all.appendChild(element("span", token.kind, token.text));
      if (token.kind === "cut") span.title = "Left out of this page: see the note at its top";
    }
  }
  return all;
}

/**
 * @param {Compound} judgment
 * @param {number} room
 */
function judgmentTokens(judgment, room) {
  /** @type {Token[]} */
  const tokens = [];
  spellCompound(judgment, room, room === ROOM.judgment, tokens);
  return tokens;
}

/**
 * @param {Compound} judgment
 * @param {boolean} isBottom whether it has a line of the figure to itself
 */
function judgmentElement(judgment, isBottom = false) {
  const tokens = judgmentTokens(judgment, isBottom ? ROOM.bottom : ROOM.judgment);
  return element("div", "judgment", tokenElements(tokens));
}

/**
 * What a search looks through: the judgment as it is first drawn, and at greater length.
 * @param {Compound} judgment
 */
function judgmentText(judgment) {
  /** @param {Token} token */
  const text = (token) =>
    "text" in token ? token.text : (/** @type {Compound} */ (data.terms[token.term]).name ?? ELLIPSIS);
  return [ROOM.judgment, ROOM.search].map((room) => judgmentTokens(judgment, room).map(text).join(""));
}
