// Sets figures as TeX does: a bar spans its premises' conclusions, not their whole derivations.
/* exported layOut */

/**
 * A reference or a note has a conclusion alone.
 * @typedef {object} Box
 * @property {HTMLElement} node
 * @property {HTMLElement} conclusion
 * @property {Box[]} above
 * @property {{bar: HTMLElement, label: HTMLElement}} [inference]
 *
 * @typedef {{width: number, height: number, left: number, right: number}} Extent
 */

/** In pixels. */
const SPACE = { premises: 26, bar: 2, label: 5, axiom: 12 };

/**
 * Measures without moving anything, since each move would make the browser lay the page out again.
 * Its depth is that of one panel.
 * @param {Box} box
 * @param {[HTMLElement, Record<string, number>][]} moves
 * @returns {Extent} `left` and `right` are the ends of the conclusion
 */
function measure({ node, conclusion, above, inference }, moves) {
  const { offsetWidth: width, offsetHeight: height } = conclusion;
  if (!inference) return { width, height, left: 0, right: width };

  const extents = above.map((premise) => measure(premise, moves));
  let end = -SPACE.premises;
  const starts = extents.map((extent) => (end += SPACE.premises + extent.width) - extent.width);
  const last = extents.length - 1;
  const [from, to] = last < 0 ? [0, 0] : [extents[0].left, starts[last] + extents[last].right];
  const barWidth = Math.max(to - from, width);
  const shift = Math.max(0, (barWidth - from - to) / 2);
  const middle = shift + (from + to) / 2;
  const labelStart = middle + barWidth / 2 + SPACE.label;
  const floor = height + 2 * SPACE.bar;

  above.forEach((box, at) => moves.push([box.node, { left: shift + starts[at], bottom: floor }]));
  const size = {
    width: Math.max(shift + end, labelStart + inference.label.offsetWidth),
    height: floor + Math.max(SPACE.axiom, ...extents.map((extent) => extent.height)),
  };
  moves.push(
    [node, size],
    [conclusion, { left: middle - width / 2 }],
    [inference.bar, { left: middle - barWidth / 2, width: barWidth, bottom: height + SPACE.bar }],
    [inference.label, { left: labelStart, bottom: floor - inference.label.offsetHeight / 2 }],
  );
  return { ...size, left: middle - width / 2, right: middle + width / 2 };
}

/**
 * @param {Box} box
 * @returns {number} its width
 */
function layOut(box) {
  /** @type {[HTMLElement, Record<string, number>][]} */
  const moves = [];
  const { width } = measure(box, moves);
  for (const [node, lengths] of moves) {
    for (const [property, pixels] of Object.entries(lengths)) {
      node.style.setProperty(property, `${Math.round(pixels)}px`);
    }
  }
  return width;
}
