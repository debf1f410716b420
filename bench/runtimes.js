// Runs the portable cases outside this process.

import { execFileSync } from "node:child_process";
import { build } from "esbuild";
import { launch, serve } from "../scripts/browsers.js";

export function runInProgram(program, filter, report) {
  const lines = execFileSync(program, ["bench/portable.js", filter], { encoding: "utf8" }).split("\n");
  for (const line of lines.filter(Boolean)) report(JSON.parse(line));
  return execFileSync(program, ["--version"], { encoding: "utf8" }).trim();
}

export async function runInBrowser(name, filter, report) {
  // numwire stays outside the bundle, so that the files measured are the ones that ship.
  const bundle = await build({
    entryPoints: ["bench/portable.js"],
    bundle: true,
    format: "esm",
    external: ["numwire"],
    write: false,
  });
  const imports = {
    numwire: "/build/esm/index.js",
    "numwire/java": "/build/esm/java.js",
    "numwire/ieee754": "/build/esm/ieee754.js",
    "numwire/iobuffer": "/build/esm/iobuffer.js",
  };
  const pages = {
    "/index.html": `<!doctype html><script type="importmap">${JSON.stringify({ imports })}</script>`,
    "/cases.js": bundle.outputFiles[0].text,
  };
  const server = await serve(".", (url, response) => {
    // An isolated page gets a finer clock.
    response.setHeader("Cross-Origin-Opener-Policy", "same-origin");
    response.setHeader("Cross-Origin-Embedder-Policy", "require-corp");
    if (pages[url.pathname]) response.end(pages[url.pathname]);
  });
  const browser = await launch(name);
  try {
    const page = await browser.newPage();
    await page.exposeFunction("report", report);
    await page.goto(`${server.origin}/index.html`);
    await page.evaluate(
      async (pattern, sweeps) => (await import("/cases.js")).runPortable(pattern, globalThis.report, sweeps),
      filter,
      name === "Chromium",
    );
    return (await browser.version()).split("/")[1];
  } finally {
    await browser.close();
    server.close();
  }
}
