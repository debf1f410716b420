import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { PAGES } from "../support/docs.ts";
import { run, scratchFolder } from "../support/process.ts";
import { pack } from "../support/project.ts";

const folder = scratchFolder();

beforeAll(() => run("tar", ["-xzf", pack(".", folder), "-C", folder]));

const withoutCodeBlocks = (path) => readFileSync(path, "utf8").replace(/^```[\s\S]*?^```/gm, "");

/** The targets of a page's inline links, link definitions and HTML tags, except those on the web. */
function localLinks(page) {
  const prose = withoutCodeBlocks(page).replace(/`[^`\n]*`/g, "");
  const links = prose.matchAll(/(?:\]\(|^\[[^\]]+\]: +|\b(?:src|href)=")([^\s)"]+)/gm);
  return Array.from(links, ([, target]) => target).filter((target) => !/^https?:/.test(target));
}

/** The anchors that GitHub and npm make of a page's headings. */
const anchorsOf = (page) =>
  Array.from(withoutCodeBlocks(page).matchAll(/^#+ (.*)/gm), ([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N}_ -]/gu, "")
      .replaceAll(" ", "-"),
  );

function isBroken(page, link) {
  const [path, anchor] = link.split("#");
  const target = path ? join(dirname(page), path) : page;
  return !existsSync(target) || (anchor !== undefined && !anchorsOf(target).includes(anchor));
}

test.each(PAGES)("every link of %s leads to a file and heading of the packed package", (name) => {
  const page = join(folder, "package", name);
  expect(localLinks(page).filter((link) => isBroken(page, link))).toEqual([]);
});
