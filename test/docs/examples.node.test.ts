import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { codeBlocks, compile, namedFiles, PAGES, promisedOutput, RECIPES } from "../support/docs.ts";
import { run, scratchFolder } from "../support/process.ts";
import { linkPackages, writeFiles } from "../support/project.ts";

const folder = scratchFolder();
linkPackages(folder, "long", "@types");
writeFiles(folder, namedFiles(...RECIPES));

// A block that names a file is a module that an example imports, or a step of a migration, which test/clients
// follows. test/interop runs the Java and C#.
const examplesIn = (wanted) =>
  PAGES.flatMap((page) =>
    codeBlocks(page)
      .filter(({ language, file }) => language === wanted && !file)
      .map(({ code }, index) => [page, index + 1, code]),
  );

function expectPromisedOutput(code, args) {
  expect(promisedOutput(code)).not.toBe("");
  expect(run(process.execPath, args, { cwd: folder })).toBe(promisedOutput(code));
}

test.each(examplesIn("js"))("%s: example %i prints what it says", (_page, _number, code) => {
  expectPromisedOutput(code, ["--input-type=module", "-e", code]);
});

test.each(examplesIn("ts"))(
  "%s: TypeScript example %i compiles, and prints what it says",
  (_page, _number, code) => {
    writeFiles(folder, { "example.mts": code });
    compile(folder, "example.mts", ...(/from "node:|Buffer\./.test(code) ? ["--types", "node"] : []));
    expectPromisedOutput(code, ["example.mjs"]);
  },
);

test("strict TypeScript imports every JavaScript module of the recipes, with allowJs", () => {
  const modules = Object.keys(namedFiles(...RECIPES)).filter((file) => file.endsWith(".mjs"));
  const imports = modules.map((file, index) => `export * as recipe${index} from "./${file}";`);
  writeFiles(folder, { "imports.mts": imports.join("\n") });
  compile(folder, "imports.mts", "--allowJs", "--outDir", "compiled");
});

test.each(PAGES)("%s links only to files that exist", (page) => {
  const links = Array.from(
    readFileSync(page, "utf8").matchAll(/\]\((?!https?:|#)([^)#]+)/g),
    ([, target]) => target,
  );
  expect(links.filter((target) => !existsSync(join(dirname(page), target)))).toEqual([]);
});
