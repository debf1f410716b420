// Finds, starts and serves pages to the system's browsers, for the tests and the benchmark.

import { once } from "node:events";
import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { delimiter, extname, join } from "node:path";
import puppeteer from "puppeteer-core";

const BROWSERS = {
  Chromium: { setting: "CHROMIUM", names: ["chromium", "chromium-browser", "google-chrome"] },
  Firefox: { setting: "FIREFOX", names: ["firefox-esr", "firefox"] },
};

export const CHROMIUM_FLAGS = [
  "--disable-gpu",
  "--disable-quic",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  // Chromium refuses to start as root with its sandbox on.
  ...(process.getuid?.() === 0 ? ["--no-sandbox"] : []),
];

export function findProgram(...names) {
  const folders = process.env.PATH.split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}

export const findBrowser = (name) =>
  process.env[BROWSERS[name].setting] ?? findProgram(...BROWSERS[name].names);

export function requireBrowser(name) {
  const path = findBrowser(name);
  if (!path)
    throw new Error(`${name} is not on PATH; install it, or set ${BROWSERS[name].setting} to its path`);
  return path;
}

export function launch(name) {
  const options = name === "Firefox" ? { browser: "firefox" } : { args: CHROMIUM_FLAGS };
  return puppeteer.launch({ ...options, executablePath: requireBrowser(name), protocolTimeout: 1_800_000 });
}

const TYPES = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".json": "application/json",
  ".css": "text/css",
};

/** Serves a folder on loopback. `respond` sees each request first, and may set headers or answer it. */
export async function serve(folder, respond = () => {}) {
  const server = createServer(async (request, response) => {
    const url = new URL(request.url, "http://127.0.0.1");
    response.setHeader("Content-Type", TYPES[extname(url.pathname)] ?? "application/octet-stream");
    respond(url, response);
    if (response.writableEnded) return;
    const body = await readFile(join(folder, url.pathname)).catch(() => undefined);
    response.writeHead(body ? 200 : 404).end(body);
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  return {
    origin: `http://127.0.0.1:${server.address().port}`,
    close: () => server.close().closeAllConnections(),
  };
}
