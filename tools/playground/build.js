// node build.js FOLDER CATALOG WASM: make the static site from page/, worker/ and what gather.py
// and wasm.js made. The interpreter and the library go inside page.js, so the page fetches nothing.

import { copyFileSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";

const [folder, catalog, wasm] = process.argv.slice(2);
const PORT = "node_modules/@micropython/micropython-webassembly-pyscript";

/** @satisfies {import("esbuild").BuildOptions} */
const common = { bundle: true, minify: true, target: "es2022", metafile: true, write: false };

const worker = await build({
  ...common,
  entryPoints: ["worker/main.ts"],
  // The port can also be Node's command, and that part of it awaits at the top level.
  define: { process: "undefined", "import.meta.url": '""' },
  external: ["fs", "path", "url", "crypto", "node:*"],
});

/** @type {Record<string, import("esbuild").OnLoadResult>} */
const built = {
  "built:catalog": { contents: readFileSync(catalog), loader: "json" },
  "built:wasm": { contents: readFileSync(wasm), loader: "binary" },
  "built:worker": { contents: worker.outputFiles[0].contents, loader: "text" },
};
const page = await build({
  ...common,
  entryPoints: ["page/main.ts"],
  plugins: [
    {
      name: "built",
      setup(bundler) {
        bundler.onResolve({ filter: /^built:/ }, ({ path }) => ({ path, namespace: "built" }));
        bundler.onLoad({ filter: /./, namespace: "built" }, ({ path }) => built[path]);
      },
    },
  ],
});

rmSync(folder, { recursive: true, force: true });
mkdirSync(folder, { recursive: true });
writeFileSync(join(folder, "page.js"), page.outputFiles[0].contents);
writeFileSync(join(folder, "licences.txt"), licences(Object.keys(page.metafile.inputs)));
for (const name of ["index.html", "style.css", "icon.svg"]) {
  copyFileSync(join("page", name), join(folder, name));
}

/** @param {string[]} inputs the files that went into the page */
function licences(inputs) {
  const homes = inputs.flatMap((path) => /^node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []);
  const notices = [PORT, ...new Set(homes)].map((home) => {
    const { name, version, license, repository } = JSON.parse(
      readFileSync(join(home, "package.json"), "utf8"),
    );
    const file = join(home, "LICENSE");
    const text = existsSync(file)
      ? readFileSync(file, "utf8")
      : `Copyright its authors. Under the ${license} licence, as at ${repository.url.slice(4)}\n`;
    return `== ${name} ${version} ==\n\n${text}`;
  });
  return ["The playground holds this work of others.\n", ...notices].join("\n");
}
