// The examples that an editor shows. They are read from the built declarations, which is where an editor finds them.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { format } from "node:util";
import * as numwire from "numwire";
import { afterEach, expect, test } from "vitest";
import { promisedOutput } from "../support/docs.ts";

const TYPES = "build/esm/types";
const COMMENTED_NAME = /\/\*\*((?:(?!\*\/)[\s\S])*)\*\/\s*(?:export declare \w+ )?(\w+)/g;

/** Each example, as the name that it documents and its code. */
const examples = readdirSync(TYPES, { recursive: true })
  .filter((file) => file.endsWith(".d.ts"))
  .flatMap((file) => Array.from(readFileSync(join(TYPES, file), "utf8").matchAll(COMMENTED_NAME)))
  .flatMap(([, comment, name]) => {
    const [, ...blocks] = comment.replace(/^ *\* ?/gm, "").split("@example");
    return blocks.map((code) => [name, code]);
  });

afterEach(() => numwire.setBackend("auto"));

test.each(examples)("the example of %s uses it, and prints what it says", (name, code) => {
  const printed = [];
  const scope = { ...numwire, console: { log: (...values) => printed.push(format(...values)) } };
  new Function(...Object.keys(scope), code)(...Object.values(scope));
  expect(code).toContain(name);
  expect(printed).toEqual(promisedOutput(code).split("\n"));
});

test("every export has an example, or has a sibling with one", () => {
  const documented = examples.map(([name]) => name);
  const siblings = { uint24: "int24", uint32: "int32", uint64: "int64", getBackend: "setBackend" };
  expect(Object.keys(numwire).filter((name) => !documented.includes(siblings[name] ?? name))).toEqual([]);
});
