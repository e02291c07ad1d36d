import { rmSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { build } from "esbuild";

const web = "../target/classes/web";
rmSync(web, { recursive: true, force: true });

const { metafile } = await build({
  entryPoints: { script: "src/main.ts", style: "src/style/main.css" },
  entryNames: "[name]-[hash]",
  outdir: `${web}/assets`,
  bundle: true,
  splitting: true,
  minify: true,
  format: "esm",
  target: "es2022",
  loader: { ".woff2": "file" },
  metafile: true,
});

// The server reads this to learn the hashed names.
const outputs = Object.keys(metafile.outputs).map((path) => basename(path));
const named = (entry) => outputs.find((name) => name.startsWith(`${entry}-`));
writeFileSync(
  `${web}/assets.properties`,
  `script=assets/${named("script")}\nstyle=assets/${named("style")}\n`,
);
