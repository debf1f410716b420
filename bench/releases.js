// Builds other commits, to compare this build with them.

import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, realpathSync, renameSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";

const CACHE = join(tmpdir(), "numwire-builds");

const git = (...args) => execFileSync("git", args, { maxBuffer: 2 ** 30 });
const buildIn = (name, folder) => ({ name, folder: resolve(folder, "build/esm") });

/** The folder gets its name last, so that an interrupted build is never taken for a whole one. */
function buildInto(folder, hash) {
  console.log(`building ${hash}`);
  mkdirSync(CACHE, { recursive: true });
  const draft = mkdtempSync(join(CACHE, "draft-"));
  try {
    execFileSync("tar", ["-x", "-C", draft], { input: git("archive", hash) });
    symlinkSync(realpathSync("node_modules"), join(draft, "node_modules"), "junction");
    execFileSync(process.execPath, ["scripts/build.js"], { cwd: draft, stdio: "inherit" });
    renameSync(draft, folder);
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
}

function buildOf(commit) {
  const hash = String(git("rev-parse", "--verify", `${commit}^{commit}`)).trim();
  const folder = join(CACHE, hash);
  if (!existsSync(folder)) buildInto(folder, hash);
  return buildIn(hash.slice(0, 7), folder);
}

/** This build and those of the commits, each as a `name` and the `folder` of its ES modules. */
export const buildsOf = (commits) => [buildIn("numwire", "."), ...commits.map(buildOf)];
