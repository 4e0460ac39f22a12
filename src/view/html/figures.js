// Inference figures. Each step has one home, and a deep derivation goes on in a panel of its own.
/* global data, byId, element, button, counted, judgmentElement, layOut */
/* exported homes, rootPanel, panelOf, reveal, highlight */

const PANEL_LEVELS = 12;
const PREMISES_AT_ONCE = 8;
/** How many steps a new panel, or a click with Shift, unfolds at most. */
const UNFOLDED_AT_ONCE = 40;

/**
 * The premise `slot` of `parent`, or with level 0 the bottom of a panel.
 * @typedef {{level: number, parent?: number, slot?: number, root?: number}} Home
 * @type {Home[]}
 */
const homes = (() => {
  /** @type {Home[]} */
  const found = [];
  /** @param {number[]} queue */
  const settle = (queue) => {
    for (const parent of queue) {
      data.steps[parent].premises.forEach((premise, slot) => {
        if (found[premise]) return;
        const level = found[parent].level + 1;
        const { premises, omitted } = data.steps[premise];
        const goesOn = level >= PANEL_LEVELS && premises.length + omitted > 0;
        found[premise] = { level: goesOn ? 0 : level, parent, slot };
        queue.push(premise);
      });
    }
  };
  data.roots.forEach(({ step }, root) => (found[step] ??= { level: 0, root }));
  settle([...new Set(data.roots.map((root) => root.step))]);
  const cited = new Set(data.steps.flatMap((step) => step.premises));
  for (const step of data.steps.keys()) {
    if (found[step] || cited.has(step)) continue;
    found[step] = { level: 0 };
    settle([step]);
  }
  return found;
})();

/**
 * @param {HTMLElement} conclusion
 * @returns {Box}
 */
function plainBox(conclusion) {
  return { node: conclusion, conclusion, above: [] };
}

/** @param {Step} step */
function markOf(step) {
  if (step.error !== undefined) return "failing";
  return step.rule === "sorry" ? "hole" : "";
}

/**
 * A step that is derived elsewhere on the page.
 * @param {number} at
 */
function reference(at) {
  const step = data.steps[at];
  const link = button("link", () => reveal(at).focus({ preventScroll: true }), step.id);
  link.title = "Go to its derivation";
  const dots = element("div", "dots");
  return plainBox(element("div", `reference ${markOf(step)}`, link, dots, judgmentElement(step.judgment)));
}

/** @param {Step} step */
function omission({ id, premises, omitted }) {
  const count = counted(omitted, premises.length > 0 ? "more premise" : "premise");
  const flag = element("code", "", premises.length < data.maxPremises ? `--step ${id}` : "--step PREMISE");
  return plainBox(element("div", "note", `${count} left out: `, flag));
}

class Figure {
  /**
   * @param {number} at
   * @param {Panel} panel
   */
  constructor(at, panel) {
    this.at = at;
    this.panel = panel;
    const step = (this.step = data.steps[at]);
    /** @type {Box[]} the premises drawn so far, which keep their state while folded away */
    this.premises = [];
    /** @type {Box[]} */
    this.above = [];
    this.isOpen = false;
    this.isLeaf = step.premises.length + step.omitted === 0;

    const name = [element("span", "rule", step.rule), " ", element("span", "id", step.id)];
    const label = button("label", (event) => this.toggle(event.shiftKey), ...name);
    if (this.isLeaf) Object.assign(label, { tabIndex: -1, ariaDisabled: "true" });
    this.inference = { bar: element("div", "bar"), label };
    this.conclusion = element("div", "conclusion", judgmentElement(step.judgment, homes[at].level === 0));
    if (step.error !== undefined) {
      const message = step.error || "This step fails; --max-errors 0 says why.";
      this.conclusion.append(element("div", "message", message));
    }
    this.holder = element("div", "premises");
    const parts = [this.conclusion, this.inference.bar, label, this.holder];
    this.node = element("div", `figure ${markOf(step)}`, ...parts);
    this.node.dataset.step = step.id;
    if (!this.isLeaf) this.fold();
  }

  /** @param {Box[]} above */
  show(above) {
    this.above = above;
    this.holder.replaceChildren(...above.map((box) => box.node));
    this.inference.label.ariaExpanded = `${this.isOpen}`;
  }

  fold() {
    this.isOpen = false;
    const count = counted(this.step.premises.length + this.step.omitted, "premise");
    const stub = button("stub", (event) => this.toggle(event.shiftKey), count);
    stub.tabIndex = -1;
    this.show([plainBox(stub)]);
  }

  /** @param {number} count how many premises to show at least */
  unfold(count = PREMISES_AT_ONCE) {
    if (this.isLeaf) return;
    const { premises, omitted } = this.step;
    while (this.premises.length < Math.min(count, premises.length)) {
      this.premises.push(this.premise(this.premises.length));
    }
    const rest = premises.length - this.premises.length;
    const more = () => this.panel.keeping(this, () => this.unfold(2 * this.premises.length));
    const above = [...this.premises];
    if (rest > 0) above.push(plainBox(button("stub", more, counted(rest + omitted, "more premise"))));
    else if (omitted > 0) above.push(omission(this.step));
    this.isOpen = true;
    this.show(above);
  }

  /** @param {number} slot */
  premise(slot) {
    const at = this.step.premises[slot];
    const [home, step] = [homes[at], data.steps[at]];
    const isHome = home.level > 0 && home.parent === this.at && home.slot === slot;
    // A sound axiom takes no more room than a reference to it.
    const isAxiom = step.premises.length + step.omitted === 0 && markOf(step) === "";
    return isHome || isAxiom ? new Figure(at, this.panel) : reference(at);
  }

  /** @param {() => boolean} fits asked after each step, which is folded again if not */
  unfoldLevels(fits) {
    /** @type {Figure[]} */
    const queue = [this];
    let allowance = UNFOLDED_AT_ONCE;
    for (const figure of queue) {
      if (!figure.isOpen && allowance-- <= 0) return;
      figure.unfold();
      if (figure !== this && !fits()) figure.fold();
      else queue.push(...figure.premises.filter((box) => box instanceof Figure).filter((box) => !box.isLeaf));
    }
  }

  /** @param {boolean} isDeep */
  toggle(isDeep) {
    this.panel.keeping(this, () => {
      if (isDeep) this.unfoldLevels(() => true);
      else if (this.isOpen) this.fold();
      else this.unfold();
    });
  }
}

class Panel {
  /**
   * @param {number} at
   * @param {boolean} isHome
   * @param {HTMLElement} section already in the page, so that it can be measured
   */
  constructor(at, isHome, section) {
    this.section = section;
    this.box = isHome ? new Figure(at, this) : reference(at);
    this.sheet = section.appendChild(element("div", "sheet", this.box.node));
    this.sheet.addEventListener("respelt", () => layOut(this.box));
    if (this.box instanceof Figure) {
      this.box.unfoldLevels(() => layOut(this.box) <= this.sheet.clientWidth);
    }
    const width = layOut(this.box);
    this.sheet.scrollLeft = (width - this.sheet.clientWidth) / 2;
  }

  /**
   * Makes a change, and scrolls so that the figure's label stays under the pointer.
   * @param {Figure} figure
   * @param {() => void} change
   */
  keeping({ inference: { label } }, change) {
    const before = label.getBoundingClientRect();
    change();
    layOut(this.box);
    const after = label.getBoundingClientRect();
    this.sheet.scrollBy(after.left - before.left, 0);
    window.scrollBy(0, after.top - before.top);
    label.focus({ preventScroll: true });
  }
}

/** @type {Map<number, Panel>} */
const rootPanels = new Map();
/** @type {Map<number, Panel>} */
const partPanels = new Map();

/**
 * @param {string} kind
 * @param {string} name
 */
function heading(kind, name) {
  const made = element("h2", "", element("b", "", kind), " ", element("bdi", "", name));
  made.tabIndex = -1;
  return made;
}

/** @param {number} at */
function rootPanel(at) {
  const known = rootPanels.get(at);
  if (known) return known;
  const { step, theorem, claim } = data.roots[at];
  const title = theorem === null ? heading("Step", data.steps[step].id) : heading("Theorem", theorem);
  const section = element("section", "", title);
  if (claim) {
    const parts = ["This theorem fails. It claims", judgmentElement(claim, true), "but its step proves:"];
    section.append(element("div", "claim", ...parts));
  }
  const next = rootPanels.get(Math.min(...[...rootPanels.keys()].filter((other) => other > at)));
  byId("roots").insertBefore(section, next?.section ?? null);
  const panel = new Panel(step, homes[step].root === at, section);
  rootPanels.set(at, panel);
  return panel;
}

/** @param {number} at a step at the bottom of a panel */
function panelOf(at) {
  const { root, parent } = homes[at];
  const known = root === undefined ? partPanels.get(at) : rootPanel(root);
  if (known) return known;
  const title = heading("Derivation of", data.steps[at].id);
  if (parent === undefined) {
    title.append(element("small", "", "not reached from the figures above"));
  } else {
    const back = button("link", () => reveal(parent).focus({ preventScroll: true }), data.steps[parent].id);
    title.append(element("small", "", "a premise of ", back));
  }
  const panel = new Panel(at, true, byId("parts").appendChild(element("section", "", title)));
  partPanels.set(at, panel);
  return panel;
}

/**
 * Unfolds the way to a step, highlights it and scrolls there.
 * @param {number} at
 * @returns {HTMLElement} what should take the focus
 */
function reveal(at) {
  const slots = [];
  let bottom = at;
  for (; homes[bottom].level > 0; bottom = homes[bottom].parent ?? 0) {
    slots.unshift(homes[bottom].slot ?? 0);
  }
  const panel = panelOf(bottom);
  let figure = /** @type {Figure} */ (panel.box);
  for (const slot of slots) {
    figure.unfold(Math.max(slot + 1, PREMISES_AT_ONCE));
    figure = /** @type {Figure} */ (figure.premises[slot]);
  }
  figure.unfold();
  layOut(panel.box);
  highlight(figure.conclusion);
  return figure.inference.label;
}

/** @type {HTMLElement | undefined} */
let highlighted;

/** @param {HTMLElement} node */
function highlight(node) {
  highlighted?.classList.remove("current");
  highlighted = node;
  node.classList.add("current");
  node.scrollIntoView({ block: "center", inline: "center" });
}
