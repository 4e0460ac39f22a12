// Starts Chromium, and opens the pages that the `certcheck` binary writes.
import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

export const repository = fileURLToPath(new URL("../..", import.meta.url));
const target = path.resolve(repository, process.env.CARGO_TARGET_DIR ?? "target");
const certcheck = process.env.CERTCHECK ?? path.join(target, "debug/certcheck");

export function launch() {
  const onPath = (process.env.PATH ?? "")
    .split(path.delimiter)
    .flatMap((folder) => ["chromium", "chromium-browser"].map((name) => path.join(folder, name)));
  const executablePath = process.env.CHROMIUM ?? onPath.find((file) => existsSync(file));
  if (!executablePath) throw new Error("no chromium on PATH: install it, or set CHROMIUM");
  return chromium.launch({
    executablePath,
    chromiumSandbox: process.getuid?.() !== 0,
    args: ["--disable-gpu", "--disable-quic", "--disable-background-networking"],
  });
}

/**
 * @param {import("playwright-core").Page} page
 * @param {string} output where to write the page
 * @param {string[]} args the certificate and flags
 */
export async function show(page, output, args) {
  execFileSync(certcheck, ["show", "--format", "html", "-o", output, ...args], { cwd: repository });
  await page.goto(pathToFileURL(output).href);
}
