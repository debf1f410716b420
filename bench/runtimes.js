// Starts a runtime, and runs a plan in it. Each plan gets a fresh one, so that no backend warms another.

import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { pathToFileURL } from "node:url";

const withUrls = (plan, urlOf) => ({ ...plan, urls: plan.builds.map(urlOf) });

const inProgram = (program) => async (plan, report) => {
  const version = execFileSync(program, ["--version"], { encoding: "utf8" }).trim().replace(/^v/, "");
  const json = JSON.stringify(withUrls(plan, ({ folder }) => pathToFileURL(folder).href));
  const child = spawn(program, ["bench/child.js", json], { stdio: ["ignore", "pipe", "inherit"] });
  createInterface(child.stdout).on("line", (line) => report(JSON.parse(line)));
  const [status] = await once(child, "close");
  if (status !== 0) throw new Error(`${program} failed`);
  return version;
};

const inBrowser = (name) => async (plan, report) => {
  // The browser driver is slow to load, and a run in Node should not wait for it.
  const { launch, serve } = await import("../scripts/browsers.js");
  const imports = {
    numwire: "/builds/numwire/index.js",
    "numwire/java": "/builds/numwire/java.js",
    tinybench: "/node_modules/tinybench/dist/index.js",
  };
  const browser = await launch(name);
  const server = await serve(".", ({ pathname }, response) => {
    // An isolated page gets a finer clock.
    response.setHeader("Cross-Origin-Opener-Policy", "same-origin");
    response.setHeader("Cross-Origin-Embedder-Policy", "require-corp");
    const [, buildName, file] = pathname.match(/^\/builds\/(\w+)\/([\w-]+\.js)$/) ?? [];
    const build = plan.builds.find((each) => each.name === buildName);
    if (build) response.end(readFileSync(join(build.folder, file)));
    if (pathname === "/index.html")
      response.end(`<!doctype html><script type="importmap">${JSON.stringify({ imports })}</script>`);
  });
  try {
    const page = await browser.newPage();
    await page.exposeFunction("report", report);
    await page.goto(`${server.origin}/index.html`);
    await page.evaluate(
      async (served) => (await import("/bench/runner.js")).runPlan(served, globalThis.report),
      withUrls(plan, (build) => `/builds/${build.name}`),
    );
    return (await browser.version()).split("/")[1];
  } finally {
    await browser.close();
    server.close();
  }
};

/** Each takes a plan and a function to report results to, and resolves to the runtime's version. */
export const RUNTIMES = {
  Node: inProgram(process.execPath),
  Chromium: inBrowser("Chromium"),
  Firefox: inBrowser("Firefox"),
  Bun: inProgram("tools/node_modules/.bin/bun"),
  "Node-latest": inProgram("tools/current-node/bin/node"),
};
