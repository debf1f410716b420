import { build } from "vite";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { launch, serve } from "../../scripts/browsers.js";
import { expectPassed } from "../support/passed.ts";
import { scratchFolder } from "../support/process.ts";

const outDir = scratchFolder();
const servers = {};

beforeAll(async () => {
  const root = "test/browser/pages";
  await build({
    root,
    configFile: false,
    logLevel: "warn",
    build: { outDir, emptyOutDir: true, rollupOptions: { input: `${root}/bundled.html` } },
  });
  servers.vite = await serve(outDir);
  servers.plain = await serve(".", (url, response) => {
    if (url.searchParams.has("csp")) response.setHeader("Content-Security-Policy", "script-src 'self'");
  });
});

afterAll(() => {
  for (const server of Object.values(servers)) server.close();
});

describe.each(["Chromium", "Firefox"])("%s", (name) => {
  const session = {};
  beforeAll(async () => {
    session.browser = await launch(name);
  });
  afterAll(() => session.browser?.close());

  async function visit(url) {
    const page = await session.browser.newPage();
    // Firefox reports a CSP violation as a page error too. The page counts those itself.
    const failed = new Promise((_resolve, reject) =>
      page.on("pageerror", (error) => /Content-Security-Policy/.test(error.message) || reject(error)),
    );
    await page.goto(url);
    // Polled from here, as the driver's own polling needs `eval`, which the CSP forbids.
    const finished = expect
      .poll(() => page.evaluate('"result" in globalThis'), { timeout: 300_000 })
      .toBe(true);
    await Promise.race([finished, failed]);
    // One string crosses the driver much faster than thousands of properties do.
    const outcome = await page.evaluate("JSON.stringify(result)");
    await page.close();
    return JSON.parse(outcome);
  }
  const pageUrl = (path) => `${servers.plain.origin}/test/browser/pages/${path}`;

  test.each([
    ["a plain module runs wasm on the main thread", "", "wasm", 0],
    ["a plain module runs wasm in a worker", "worker", "wasm", 0],
    ["a CSP that forbids wasm sees one refused attempt", "csp", "js", 1],
    ['that CSP sees no attempt after setBackend("js")', "csp&backend=js", "js", 0],
  ])("%s, and the bytes are the same", async (_name, query, backend, expectedViolations) => {
    const { violations, ...result } = await visit(pageUrl(`plain.html?${query}`));
    expectPassed(result, backend);
    expect(violations).toBe(expectedViolations);
  });

  test("a Vite production build gives the same bytes, and runs wasm", async () => {
    expectPassed(await visit(`${servers.vite.origin}/bundled.html`), "wasm");
  });

  test("an AudioWorklet gives the same bytes, runs wasm and gains no global", async () => {
    const { addedGlobals, ...result } = await visit(pageUrl("audio.html"));
    // Firefox has the processor flush subnormal floats to zero while a worklet runs wasm.
    expectPassed(result, "wasm", name === "Firefox" ? ["js"] : undefined);
    expect(addedGlobals).toEqual([]);
  });
});
