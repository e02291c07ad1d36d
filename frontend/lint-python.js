// Runs Ruff's checks on the project's Python. Ruff comes from npm, so the build needs no Python.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Workspace } from "@astral-sh/ruff-wasm-nodejs";

const root = "../src";
const ruff = new Workspace({ lint: { select: ["E4", "E9", "F", "W", "I"] } }, 1);
const scripts = readdirSync(root, { recursive: true }).filter((path) => path.endsWith(".py"));

for (const path of scripts) {
  for (const found of ruff.check(readFileSync(join(root, path), "utf8"))) {
    console.error(`${path}:${found.start_location.row}: ${found.code} ${found.message}`);
    process.exitCode = 1;
  }
}
