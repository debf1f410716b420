// Runs a project's app under each tool, through the tool's own command, and returns the app's report.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { buildSync } from "esbuild";
import { serve } from "../../scripts/browsers.js";
import { run } from "../support/process.ts";
import { writeFiles } from "../support/project.ts";

export const tool = (path) => resolve("test/toolchains/node_modules", path);

const VITE = {
  5: tool("vite-5/bin/vite.js"),
  6: tool("vite-6/bin/vite.js"),
  7: tool("vite-7/bin/vite.js"),
  8: resolve("node_modules/vite/bin/vite.js"),
};
const WEBPACK = [tool("webpack/bin/webpack.js"), "--mode=production", "--no-optimization-minimize"];
const ROLLUP = tool("rollup/dist/bin/rollup");

// Vitest's NODE_ENV would make Vite build for development.
const env = { ...process.env, NODE_ENV: undefined };
const node = (cwd, args) => run(process.execPath, args, { cwd, env });

/** What a project has before an alias recipe replaces it. */
export const PLAIN_CONFIGS = {
  "build.mjs": `import { build } from "esbuild";
    await build({ entryPoints: ["main.js"], outdir: "dist", bundle: true, format: "esm" });`,
  "rollup.config.mjs": `import commonjs from "@rollup/plugin-commonjs";
    import resolve from "@rollup/plugin-node-resolve";
    export default { input: "main.js", output: { dir: "dist" }, plugins: [resolve({ browser: true }), commonjs()] };`,
  "vite.server.mjs": "export default { ssr: { noExternal: true } };",
};

async function visit(browser, url) {
  const page = await browser.newPage();
  const printed = new Promise((resolve, reject) => {
    page.on("console", (message) => message.text().startsWith("{") && resolve(message.text()));
    page.on("pageerror", reject);
    page.on("response", (response) => {
      if (response.status() >= 400) reject(new Error(`${response.status()} for ${response.url()}`));
    });
  });
  try {
    const [report] = await Promise.all([printed, page.goto(url, { timeout: 0 })]);
    return JSON.parse(report);
  } finally {
    await page.close();
  }
}

const devServer = (vite) => async (cwd, browser) => {
  const server = spawn(process.execPath, [vite, "--force", "--host", "127.0.0.1"], { cwd, env });
  const closed = once(server, "close");
  let log = "";
  const origin = new Promise((resolve, reject) => {
    for (const output of [server.stdout, server.stderr]) {
      output.on("data", (text) => {
        log += text;
        const address = stripVTControlCharacters(log).match(/http:\/\/127\.0\.0\.1:\d+\//);
        if (address) resolve(address[0]);
      });
    }
    closed.then(() => reject(new Error("Vite stopped")));
  });
  try {
    return await visit(browser, await origin);
  } catch (cause) {
    throw new Error(`The dev server printed:\n${log}`, { cause });
  } finally {
    server.kill();
    await closed;
  }
};

function build(cwd, args) {
  rmSync(join(cwd, "dist"), { recursive: true, force: true });
  // Vite replaces this page with its own. The other tools write only scripts.
  writeFiles(cwd, { "dist/index.html": readFileSync(join(cwd, "index.html")) });
  node(cwd, args);
}

const forPage = (args) => async (cwd, browser) => {
  build(cwd, args);
  const server = await serve(join(cwd, "dist"));
  return visit(browser, `${server.origin}/index.html`).finally(server.close);
};

const forNode = (args, output) => (cwd) => {
  build(cwd, args);
  return JSON.parse(node(cwd, [output]));
};

const jest = (version) => (cwd) => {
  // Only the app's own files become CommonJS. Jest resolves and loads every package by itself.
  buildSync({
    entryPoints: [join(cwd, "report-with-files.js")],
    outfile: join(cwd, "report.cjs"),
    bundle: true,
    packages: "external",
    format: "cjs",
    supported: { "dynamic-import": false },
  });
  writeFiles(cwd, {
    "report.test.cjs": `test("report", async () => {
      process.stdout.write(JSON.stringify(await require("./report.cjs").reportWithFiles()));
    }, 600_000);`,
  });
  const flags = ["--testRegex=report.test.cjs", "--cacheDirectory=../jest-cache", "--no-watchman"];
  return JSON.parse(node(cwd, [tool(`jest-${version}/bin/jest.js`), ...flags]));
};

const eachVite = (job, runner) =>
  Object.fromEntries(
    Object.entries(VITE).map(([version, vite]) => [`Vite ${version}'s ${job}`, runner(vite)]),
  );

export const IN_A_PAGE = {
  ...eachVite("dev server", devServer),
  ...eachVite("build", (vite) => forPage([vite, "build"])),
  webpack: forPage([...WEBPACK, "--entry=./main.js"]),
  Rollup: forPage([ROLLUP, "--config"]),
  esbuild: forPage(["build.mjs"]),
};

export const IN_JEST = { "Jest 29": jest(29), "Jest 30": jest(30) };

export const inNode = (cwd) => JSON.parse(node(cwd, ["server.js"]));

const ESBUILD_FOR_NODE = `require("esbuild").buildSync({
  entryPoints: ["server.js"], outfile: "dist/server.cjs", bundle: true, platform: "node" })`;
const ROLLUP_FOR_NODE = ["--plugin=node-resolve={exportConditions:['node']}", "--plugin=commonjs"];

export const BUNDLED_FOR_NODE = {
  ...eachVite("server build", (vite) =>
    forNode([vite, "build", "--ssr=server.js", "--config=vite.server.mjs"], "dist/server.js"),
  ),
  webpack: forNode(
    [...WEBPACK, "--entry=./server.js", "--target=node", "--output-filename=[name].cjs"],
    "dist/main.cjs",
  ),
  Rollup: forNode([ROLLUP, "server.js", "--dir=dist", ...ROLLUP_FOR_NODE], "dist/server.js"),
  esbuild: forNode(["-e", ESBUILD_FOR_NODE], "dist/server.cjs"),
};
