import { pathToFileURL } from "node:url";
import { afterAll, describe, expect, test } from "vitest";
import { callOn, checkAgreement, loadLibrary, rivalsOf } from "../../bench/contest.js";
import * as packages from "../../bench/packages.js";
import { summarise } from "../../bench/printer.js";
import { HIGHLIGHTS, OBJECT_ROWS } from "../../bench/publish.js";
import { selectRows } from "../../bench/rows.js";

const library = await loadLibrary(pathToFileURL("build/esm").href);
afterAll(() => library.setBackend("auto"));

const check = (job) => checkAgreement(job, callOn(library, job), rivalsOf(job, packages));

describe.each(["wasm", "js"])("on the %s backend", (backend) => {
  test.each(selectRows({ sizes: [1003] }))("the contenders of $name give one result", ({ makeJob, size }) => {
    library.setBackend(backend);
    expect(() => check(makeJob(size))).not.toThrow();
  });
});

test("a rival that does other work is refused, and so is a call that does none", () => {
  const [{ makeJob }] = selectRows({ pattern: "^float64, decode$" });
  const job = makeJob(16);
  expect(() => check({ ...job, loop: `${job.loop} values[15] = 0;` })).toThrow("loop gives another result");
  expect(() => check({ ...job, call: "", loop: "" })).toThrow("numwire gives no result");
});

test("rows are selected by pattern and tag, once for each size, with all of their tags", () => {
  const selection = { pattern: "^stereo int16 LE.*decode", tags: ["everyday", "casts"], sizes: [16, 256] };
  expect(selectRows(selection).map(({ size, tags }) => [size, tags])).toEqual([
    [16, ["everyday", "casts"]],
    [256, ["everyday", "casts"]],
  ]);
});

test("every row that the manual quotes exists", () => {
  const rows = selectRows().map(({ name, size }) => [name, size]);
  for (const [name, size] of [...HIGHLIGHTS, ...OBJECT_ROWS]) expect(rows).toContainEqual([name, size]);
});

test("a summary has the geometric mean and the worst of the rows that have the rival", () => {
  const results = [{ ratios: { loop: 8 } }, { ratios: { loop: 0.5 } }, { ratios: {} }];
  expect(summarise(results, "loop")).toEqual({ count: 2, mean: expect.closeTo(2), worst: results[1] });
});
