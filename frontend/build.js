import { readdirSync, rmSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { build } from "esbuild";

const web = "../target/classes/web";
rmSync(web, { recursive: true, force: true });

// So that a new duel's board needs no registering.
const everyBoard = {
  name: "every-board",
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^every-board$/ }, ({ path }) => ({ path, namespace: "boards" }));
    onLoad({ filter: /./, namespace: "boards" }, () => ({
      contents: readdirSync("src/boards")
        .filter((file) => file.endsWith(".ts"))
        .sort()
        .map((file) => `import "./${file}";`)
        .join("\n"),
      resolveDir: "src/boards",
    }));
  },
};

const { metafile } = await build({
  entryPoints: { script: "src/main.ts", style: "src/style/main.css" },
  entryNames: "[name]-[hash]",
  outdir: `${web}/assets`,
  plugins: [everyBoard],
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
