import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { run, scratchFolder } from "../support/process.ts";
import { pack } from "../support/project.ts";

const folder = scratchFolder();
const root = join(folder, "package");

beforeAll(() => run("tar", ["-xzf", pack(".", folder), "-C", folder]));

test.each(["esm", "cjs"])("a stack trace of the %s build reaches the line in src/ that threw", (build) => {
  const program = `import("./build/${build}/java.js").then(({ DataOutputStream }) => new DataOutputStream().writeUTF("a".repeat(70000)))
    .catch((error) => console.log(error.stack));`;
  const stack = run(process.execPath, ["--enable-source-maps", "-e", program], { cwd: root });
  const [, file, line] = stack.match(/writeUTF \((.*\.ts):(\d+):/);
  expect(relative(root, file)).toBe(join("src", "java", "data-output-stream.ts"));
  expect(readFileSync(file, "utf8").split("\n")[line - 1]).toContain("throw tooLong");
});

test("each script and declaration has a map, whose sources are all in the package", () => {
  const files = readdirSync(join(root, "build"), { recursive: true }).map((name) =>
    join(root, "build", name),
  );
  const mapped = files.filter((file) => /types.*\.d\.ts$|chunk-.*\.js$/.test(file));
  expect(mapped.length).toBeGreaterThan(100);
  const sources = mapped.flatMap((file) =>
    JSON.parse(readFileSync(`${file}.map`, "utf8")).sources.map((source) => join(dirname(file), source)),
  );
  expect(sources.filter((source) => !existsSync(source) || !source.startsWith(join(root, "src")))).toEqual(
    [],
  );
});
