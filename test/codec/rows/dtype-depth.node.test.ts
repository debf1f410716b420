import { expect, test } from "vitest";
import { evaluate } from "../../support/process.ts";

// It needs about 60 MB. If each level kept a flat list of its own, it would need 2,400.
test("the deepest and widest description that a header can give fits a small heap", () => {
  const program = `import { dtype } from "numwire";
    let description = Array.from({ length: 16_300 }, (_, index) => ["f" + index, "u1"]);
    for (let level = 0; level < 31; level++) description = [["inner", description]];
    const codec = dtype(description);
    const bytes = Uint8Array.from({ length: 16_300 }, (_, index) => index);
    const isSame = (written) => written.join() === bytes.join();
    const [columns, one] = [codec.decode(bytes), new Uint8Array(16_300)];
    codec.write(one, 0, codec.read(bytes, 0));
    console.log([one, codec.encode(columns), codec.encode(codec.unbox(codec.box(columns)))].every(isSame));`;
  expect(evaluate(program, ["--max-old-space-size=500"])).toBe(true);
});
