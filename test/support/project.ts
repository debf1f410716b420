import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { run } from "./process.ts";

export function writeFiles(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
}

/** Makes `folder` a user's project, in which numwire and the named dev dependencies resolve. */
export function linkPackages(folder, ...names) {
  mkdirSync(join(folder, "node_modules"), { recursive: true });
  symlinkSync(resolve("."), join(folder, "node_modules/numwire"), "junction");
  for (const name of names)
    symlinkSync(resolve("node_modules", name), join(folder, "node_modules", name), "junction");
}

/** Packs a package as it stands, without building it, and returns the tarball's path. */
export function pack(source, destination) {
  const flags = ["--ignore-scripts", "--silent", "--pack-destination", destination];
  return join(
    destination,
    run("npm", ["pack", source, ...flags])
      .split("\n")
      .at(-1),
  );
}
