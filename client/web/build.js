// Usage: node build.js FOLDER
//
// Bundles the app, with the examples that it can show, into the folder that toponymd serves.
import { cpSync, readdirSync, readFileSync } from "node:fs";
import { basename } from "node:path";
import { argv } from "node:process";

import { buildSync } from "esbuild";

const here = import.meta.url;
const outdir = argv[2];

function examplesIn(group, path) {
  const folder = new URL(path, here);
  return readdirSync(folder)
    .filter((file) => file.endsWith(".json"))
    .map((file) => ({
      group,
      title: basename(file, ".json"),
      document: JSON.parse(readFileSync(new URL(file, folder), "utf8")),
    }))
    .filter(({ document }) => document.features?.every((feature) => !feature.importStep));
}

const examples = [
  ...examplesIn("Parts", "../../examples/"),
  ...examplesIn("Features", "../../examples/features/"),
];

cpSync(new URL("static", here), outdir, { recursive: true });
buildSync({
  entryPoints: { app: "src/main.tsx" },
  outdir,
  bundle: true,
  format: "esm",
  target: "es2022",
  minify: true,
  legalComments: "linked",
  define: { EXAMPLES: JSON.stringify(examples) },
  logLevel: "warning",
});
