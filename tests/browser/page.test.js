import assert from "node:assert/strict";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import path from "node:path";
import { after, test } from "node:test";
import { launch, show } from "./browser.js";

/** @typedef {import("playwright-core").Page} Page */

const browser = await launch();
const folder = mkdtempSync(path.join(tmpdir(), "certcheck-"));
after(async () => {
  await browser.close();
  rmSync(folder, { recursive: true });
});

/** @param {string} items */
function certificate(items, name = "proof.cert") {
  const file = path.join(folder, name);
  writeFileSync(file, `(certificate (version 1) (system coppo) ${items})`);
  return file;
}

/**
 * Every test also fails on a script error, a dialog, or a request for anything but the page.
 * @param {string} name
 * @param {() => string[]} args
 * @param {(page: Page) => Promise<void>} body
 */
function pageTest(name, args, body) {
  test(name, async () => {
    const page = await browser.newPage({ viewport: { width: 1200, height: 700 } });
    page.setDefaultTimeout(15000);
    const events = [];
    page.on("pageerror", (error) => events.push(error.message));
    page.on("dialog", (dialog) => dialog.dismiss(events.push("dialog")));
    page.on("request", (request) => events.push(path.basename(request.url())));
    await show(page, path.join(folder, "page.html"), args());
    await body(page);
    assert.deepEqual(events, ["page.html"]);
    await page.close();
  });
}

/** @type {(count: number, item: (n: number) => string) => string} */
const repeat = (count, item) => Array.from({ length: count }, (_, n) => item(n)).join("\n");
/** @type {(page: Page, id: string) => import("playwright-core").Locator} */
const figure = (page, id) => page.locator(`[data-step="${id}"]`);

/** @param {number} length only `s0` fails, at the far end */
function chain(length) {
  return certificate(`(step refl (subtype 1 1) sub_refl) (step s0 (reduce (+ 2 2) 5) delta)
    (step s1 (subtype 1 1) sub_trans s0 refl)
    ${repeat(length - 1, (n) => `(step s${n + 2} (subtype 1 1) sub_trans s${n + 1} refl)`)}
    (theorem top (subtype 1 1) s${length})`);
}

/**
 * The text of what is highlighted, which must be in view.
 * @param {Page} page
 */
async function current(page) {
  const { x, y, width, height } = await page.locator(".current").boundingBox();
  assert.ok(x >= 0 && y >= 0 && x + width <= 1200 && y + height <= 700, "it is out of view");
  return page.locator(".current").textContent();
}

/** @type {(page: Page, query: string) => Promise<void>} */
async function search(page, query) {
  await page.fill("#search", query);
  await page.keyboard.press("Enter");
}

pageTest("premises stand over a bar, and fold by mouse or key", () => ["certs/typing.cert"], async (page) => {
  const parts = ["> .premises > * > .conclusion", "> .bar", "> .conclusion"];
  const [premise, bar, conclusion] = parts.map((part) => figure(page, "fun").locator(part));
  assert.equal(await conclusion.textContent(), "∅ ⊢ λx. x + 1 : 2 → 3");
  const [above, line, below] = await Promise.all([premise, bar, conclusion].map((part) => part.boundingBox()));
  assert.ok(above.y + above.height <= line.y && line.y <= below.y);
  await figure(page, "fun").locator("> .label").click();
  assert.equal(await figure(page, "body").count(), 0);
  await page.keyboard.press("Enter");
  assert.ok(await figure(page, "body").isVisible());
});

pageTest("a name of a term of 2^200 nodes expands and folds", () => [
  certificate(`(def $t0 ty 1) ${repeat(200, (n) => `(def $t${n + 1} ty (-> $t${n} $t${n}))`)}
    (step s (subtype $t200 $t200) sub_refl) (theorem big (subtype $t200 $t200) s)`),
], async (page) => {
  const [judgment, name] = [page.locator(".judgment"), page.locator(".name").first()];
  assert.equal(await judgment.textContent(), "$t200 <: $t200");
  await name.click();
  assert.equal(await judgment.textContent(), "$t200$t199 → $t199 <: $t200");
  await name.click();
  assert.equal(await judgment.textContent(), "$t200 <: $t200");
  await search(page, "$t200");
  assert.equal(await page.textContent("#matches"), "1 of 1");
});

pageTest("search opens the way to an ID, a rule or a judgment", () => [chain(3000)], async (page) => {
  assert.equal(await figure(page, "s150").count(), 0);
  await search(page, "s150");
  await current(page);
  assert.equal(await figure(page, "s150").locator("> .current").count(), 1);
  for (const query of ["delta", "2+2 --> 5", "2 ⟶ 5"]) {
    await search(page, "s2999");
    await search(page, query);
    assert.match(await current(page), /^2 \+ 2 ⟶ 5/);
  }
  await search(page, "nowhere");
  assert.equal(await page.textContent("#matches"), "No match");
});

pageTest("the first error is a click away, even beyond the cut", () => [chain(20000)], async (page) => {
  assert.match(await page.textContent("#elided"), /4,000 of 20,002 steps.*--step/);
  await page.getByRole("button", { name: "First error" }).click();
  assert.match(await current(page), /2 \+ 2 = 4, not 5/);
});

pageTest("keys lead to a late overclaim, a step of many premises and a hole", () => [
  certificate(`(step one (subtype 1 1) sub_refl) (step gap (subtype 7 7) sorry)
    ${repeat(2000, (n) => `(theorem t${n} (subtype 1 1) one)`)} (theorem greedy (subtype 1 2) one)
    (step wide (subtype 1 1) sub_trans ${"one ".repeat(100000)})`),
], async (page) => {
  await page.getByRole("button", { name: "489 more theorems" }).click();
  assert.equal(await page.locator("#roots > section").count(), 24);
  await page.keyboard.press("e");
  assert.equal(await current(page), "Theorem greedy");
  assert.match(await page.textContent(".claim"), /1 <: 2/);
  await page.keyboard.press("e");
  assert.match(await figure(page, "wide").textContent(), /99,992 more premises/);
  await page.keyboard.press("h");
  assert.equal(await current(page), "7 <: 7");
});

pageTest("a shared step is derived once", () => [
  certificate(`(step a (subtype 1 1) sub_refl) (step b (subtype 1 1) sub_trans a a)
    (step c (subtype 1 1) sub_trans b b) (theorem t (subtype 1 1) c)`),
], async (page) => {
  assert.equal(await figure(page, "b").count(), 1);
  await page.locator(".reference .link").click();
  assert.equal(await figure(page, "b").locator("> .current").count(), 1);
});

const ODD = ["</script>", "<!--", "<img/src=x/onerror=alert`1`>", "a_b%", "x\\y", "é", "__proto__"];
const AS_VARIABLES = [...ODD.slice(0, 5).map((name) => JSON.stringify(name)), ...ODD.slice(5)];
const ORIGIN = "</script><script>alert(1)</script>";
pageTest("odd names stay text", () => {
  const items = ODD.map((name) => `(step ${name} (wt (env (${name} 1)) ${name} 1) wt_var)
    (theorem ${name} (wt (env (${name} 1)) ${name} 1) ${name})`);
  return [certificate(`(origin "${ORIGIN}") ${items.join("\n")}`, "<img src=x>&amp;.cert")];
}, async (page) => {
  assert.deepEqual(await page.locator("h2 bdi").allTextContents(), ODD);
  assert.deepEqual(await page.locator(".id").allTextContents(), ODD);
  assert.deepEqual([...new Set(await page.locator(".variable").allTextContents())], AS_VARIABLES);
  assert.ok((await page.textContent("h1")).endsWith("<img src=x>&amp;.cert"));
  assert.ok((await page.textContent("#summary")).endsWith(ORIGIN));
  assert.deepEqual([await page.locator("img").count(), await page.locator("script").count()], [0, 2]);
  await search(page, "__proto__");
  assert.equal(await current(page), "Theorem __proto__");
});

test("the page's policy stops a request", async (context) => {
  let requests = 0;
  const server = createServer((_, response) => response.end(`${++requests}`));
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  context.after(() => server.close());
  const page = await browser.newPage();
  await show(page, path.join(folder, "page.html"), ["certs/typing.cert"]);
  const directive = await page.evaluate((url) => new Promise((resolve) => {
    document.addEventListener("securitypolicyviolation", (event) => resolve(event.effectiveDirective));
    fetch(url, { mode: "no-cors" }).then(() => resolve("fetched"), () => {});
  }), `http://127.0.0.1:${server.address().port}/`);
  assert.deepEqual([directive, requests], ["connect-src", 0]);
});
