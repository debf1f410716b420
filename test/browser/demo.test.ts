import { truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createServer } from "vite";
import { afterAll, afterEach, beforeAll, describe, expect, test } from "vitest";
import { speedRatio } from "../../examples/browser/format.js";
import { loopsFor } from "../../examples/browser/loops.js";
import { reasonForNoLead } from "../../examples/browser/speed.js";
import { codecFor, sizeOf, TYPES } from "../../examples/browser/types.js";
import { launch } from "../../scripts/browsers.js";
import { fromHex, randomBytes } from "../support/bytes.ts";
import { run, scratchFolder } from "../support/process.ts";
import { linkPackages } from "../support/project.ts";
import { askPython } from "../support/python.ts";
import { sharedPath } from "../support/shared-data.ts";

const DESKTOP = { width: 1280, height: 950 };
const folder = scratchFolder();
linkPackages(folder);
const session = { errors: [] };

beforeAll(async () => {
  const options = { root: "examples/browser", logLevel: "warn", server: { host: "127.0.0.1" } };
  session.server = await (await createServer(options)).listen();
  session.browser = await launch("Chromium");
  session.page = await session.browser.newPage();
  session.page.on("pageerror", (error) => session.errors.push(error.message));
  session.page.setDefaultTimeout(300_000);
  await visit(DESKTOP);
});

afterAll(() => Promise.all([session.browser?.close(), session.server?.close()]));
afterEach(() => expect(session.errors.splice(0)).toEqual([]));

const finished = () => session.page.waitForSelector('main[aria-busy="false"]');
const timed = () => session.page.waitForSelector("#times::-p-text(took)");
const text = (selector) => session.page.$eval(selector, (element) => element.innerText.trim());
const source = (selector) => session.page.$eval(selector, (element) => element.textContent);
const shownValues = () =>
  session.page.$$eval("#first td:last-child", (cells) => cells.map(({ textContent }) => textContent));

/** The controls that are not blank, by id. */
const choices = () =>
  session.page.$$eval("#choices input, #choices select", (controls) =>
    Object.fromEntries(controls.filter(({ value }) => value).map(({ id, value }) => [id, value])),
  );

/** The image's pixel for a value, as red, green, blue and alpha. */
const pixel = (x, y) =>
  session.page.$eval(
    "#image canvas",
    (canvas, ...at) => [...canvas.getContext("2d").getImageData(...at, 1, 1).data],
    x,
    y,
  );

async function visit(viewport) {
  await session.page.setViewport(viewport);
  await session.page.goto(session.server.resolvedUrls.local[0]);
  await finished();
}

async function click(selector) {
  await session.page.click(selector);
  await finished();
}

async function choose(values) {
  await session.page.evaluate((entries) => {
    for (const [id, value] of entries) document.getElementById(id).value = value;
    document.getElementById("type").dispatchEvent(new Event("input", { bubbles: true }));
  }, Object.entries(values));
  await finished();
}

async function drop(name, bytes) {
  await session.page.evaluate(
    (fileName, list) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([Uint8Array.from(list)], fileName));
      document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
    },
    name,
    [...bytes],
  );
  await finished();
}

async function upload(path) {
  await (await session.page.$("#file")).uploadFile(path);
  await finished();
}

/** Runs the call that the page shows as a user's module, holds it to the page's values, and returns its own. */
async function runShownCall(bytes) {
  const program = `const file = new Blob([Uint8Array.from(${JSON.stringify([...bytes])})]);
    ${await source("#call")}
    console.log(JSON.stringify([values.constructor.name, Array.from(values, String)]));`;
  const printed = run(process.execPath, ["--input-type=module"], { cwd: folder, input: program });
  const [kind, texts] = JSON.parse(printed);
  const parse = kind === "Float32Array" ? Math.fround : Number;
  const values = texts.map(parse);
  expect((await shownValues()).map(parse)).toEqual(values.slice(0, 6));
  expect(await text("#values")).toBe(values.length.toLocaleString("en"));
  return values;
}

describe("a first visit", () => {
  test("says what the page shows, and opens on the grid", async () => {
    expect(await text("header")).toMatch(/^numwire\s+A library that turns bytes into arrays of numbers/);
    expect(await text("#shape")).toBe("720 × 300; grey is NaN");
    expect(await text("#first")).toMatch(/^0\t00 1c\t0.28\n/);
    await timed();
    // SCREENSHOT=docs/demo.png renews the picture in the docs.
    if (process.env.SCREENSHOT) await session.page.screenshot({ path: process.env.SCREENSHOT });
  });

  test("applies a setting as it is typed, and says what to do with one that a new type cannot take", async () => {
    await session.page.select("#type", "uint8");
    await finished();
    expect(await text("#message")).toBe(
      "The missing value -999 does not fit uint8. Clear it, or choose another type.",
    );
    await session.page.$eval("#missing", (input) => input.select());
    await session.page.type("#missing", "28");
    await finished();
    expect([await text("#message"), (await shownValues()).slice(0, 2)]).toEqual(["", ["0", "NaN"]]);
  });

  test("shows a plot's legend only while it has values", async () => {
    await click("#doubles-sample");
    expect(await text("#plot")).toBe("");
    await session.page.hover("#plot .u-over");
    await expect.poll(() => text("#plot"), { timeout: 60_000 }).toMatch(/^index\s*\d/);
  });

  test("on a phone has each sample's picture in the first screen, and nothing beyond its side", async () => {
    const phone = { width: 360, height: 560 };
    await visit(phone);
    for (const sample of ["#grid-sample", "#wav-sample", "#doubles-sample"]) {
      await click(sample);
      const { y, height } = await (await session.page.$("#results > :not([hidden]) canvas")).boundingBox();
      expect(height).toBeGreaterThan(100);
      expect(y + height).toBeLessThan(phone.height);
      expect(await session.page.evaluate(() => document.documentElement.scrollWidth)).toBe(phone.width);
    }
    expect(await text("dl")).toMatch(/^Values\s+1,000,000\s+NaNs\s+10\s/);
    await session.page.setViewport(DESKTOP);
  });
});

describe("the call that the page shows", () => {
  test.each([
    ["mulaw", "00ff809a", {}, [-32124, 0, 32124, 10876]],
    ["alaw", "2ad5aa", { scale: "1/2" }, [-16128, 4, 16128]],
    ["float8e4m3", "38fe7f", {}, [1, -448, Number.NaN]],
    ["int16", "09 0100 0200 0300", { endian: "little", offset: "1", count: "2" }, [1, 2]],
    ["int24", "000001 fffffe 000003 000004", { channels: "2", channel: "2" }, [-2, 4]],
    [
      "uint8",
      "0102 ee 0304 ee 0506",
      { channels: "2", channel: "2", stride: "3", "value-offset": "-1" },
      [1, 3, 5],
    ],
    ["int64", "17b8a23358908000", { scale: "1e-6" }, [1709294400000]],
    [
      "uint64",
      "fffffffffffffffe ffffffffffffffff",
      { missing: "18446744073709551615" },
      [2 ** 64, Number.NaN],
    ],
  ])("reads %s from %s with %j, as the page does", async (type, hex, chosen, values) => {
    await drop("values.bin", fromHex(hex));
    await choose({ type, ...chosen });
    expect(await runShownCall(fromHex(hex))).toEqual(values);
  });

  test.each([
    [{}, undefined, [1, 2, 3, 4, 5, 6, 7]],
    [{ count: "2" }, "2", [1, 2]],
    [{ type: "int16" }, "Math.floor(bytes.byteLength / 2)", [0x102, 0x304, 0x506]],
    [{ offset: "1", channels: "2" }, undefined, [2, 4, 6]],
    [{ offset: "2", channels: "2" }, "Math.floor((bytes.byteLength - 2) / 2)", [3, 5]],
  ])("with %j has the count %s", async (chosen, count, values) => {
    const bytes = [1, 2, 3, 4, 5, 6, 7];
    await drop("seven.bin", bytes);
    await choose(chosen);
    expect((await source("#call")).match(/count: (.*),/)?.[1]).toBe(count);
    expect(await runShownCall(bytes)).toEqual(values);
  });

  test("is copied by its button", async () => {
    const { origin } = new URL(session.page.url());
    const permissions = ["clipboard-read", "clipboard-sanitized-write"];
    await session.page.browserContext().overridePermissions(origin, permissions);
    await click("#grid-sample");
    await session.page.click("#copy");
    await session.page.waitForSelector("#copy::-p-text(Copied)");
    expect(await session.page.evaluate(() => navigator.clipboard.readText())).toBe(await source("#call"));
  });
});

describe("the speed", () => {
  test("is the ratio of the two times that the page gives, against a loop of plain calls", async () => {
    await click("#grid-sample");
    await timed();
    const times = (await source("#times")).matchAll(/took ([\d.]+) ([mµn])s/g);
    const [time, loopTime] = Array.from(times, ([, number, unit]) => number * { m: 1e6, µ: 1e3, n: 1 }[unit]);
    const [, number = 1, word] = (await text("#ratio")).match(/^([\d.]+)× (faster|slower)$|^about the same$/);
    const shown = word === "slower" ? 1 / number : number;
    expect(Math.abs(Math.log((shown * time) / loopTime))).toBeLessThan(0.07); // all three are rounded
    expect((await text("#reason")) === "").toBe(word === "faster");
    expect(await source("#loop")).toContain("view.getInt16(i * 2)");
  });

  test("is told as a loss when the loop wins", () => {
    const ratios = [speedRatio(1, 2.5), speedRatio(3, 1), speedRatio(1, 1.01)];
    expect(ratios).toEqual(["2.5× faster", "3.0× slower", "about the same"]);
  });

  test.each([
    [{ endian: "little" }, {}, /need no conversion/],
    [{ endian: "little", stride: 4 }, { count: 10 }, /too few values/],
    [{}, { backend: "js" }, /plain JavaScript/],
    [{}, { time: 1 }, /copies the bytes/],
    [{ endian: "little" }, { time: 0.5 }, /^$/],
  ])("with %j and %j has the reason %s", (settings, speed, reason) => {
    const loss = { count: 1e5, backend: "wasm", time: 2, loopTime: 1 };
    expect(
      reasonForNoLead({ type: "int16", endian: "big", stride: 2, ...settings }, { ...loss, ...speed }),
    ).toMatch(reason);
  });

  test("is not measured until a file has a layout", async () => {
    await drop("unknown.bin", [1, 2, 3, 4]);
    expect([await text("#ratio"), await text("#reason")]).toEqual([
      "not timed",
      expect.stringContaining("choose a layout"),
    ]);
    await choose({ type: "int16" });
    await timed();
    expect(await text("#ratio")).toMatch(/×|the same/);
  });

  test.each(TYPES)("of %s is compared with loops that give the same values", (type) => {
    const size = sizeOf(type);
    const transforms =
      type === "bool" ? [undefined] : [undefined, { scale: 2 ** -7 }, { scale: 0.1, offset: -3, missing: 0 }];
    for (const endian of ["big", "little"])
      for (const stride of [size, 2 * size, size + 1])
        for (const transform of transforms) {
          const settings = { type, endian, stride, transform };
          const bytes = randomBytes(50 * stride + size).fill(0, 0, size);
          const expected = codecFor(settings).decode(bytes);
          for (const loop of loopsFor(settings)) {
            const values = new expected.constructor(expected.length);
            loop.run(bytes.buffer, values);
            // A transform gives 0 where a plain product gives -0.
            expect(
              values.every((value, index) => `${value}` === `${expected[index]}`),
              loop.source,
            ).toBe(true);
          }
        }
  });
});

describe("a WAV file", () => {
  const { readable, refused } = JSON.parse(askPython("wav_oracle.py"));

  test.each([
    "40 × 2 PCM_16 in little-endian WAV",
    "7 × 1 PCM_U8 in little-endian WAV",
    "3 × 5 PCM_24 in little-endian WAVEX",
    "40 × 2 FLOAT in big-endian WAV",
    "40 × 2 ULAW in little-endian WAV",
  ])("of %s fills in its settings, and gives the channel that is picked", async (wanted) => {
    const { file, channels } = readable.find(({ name }) => name === wanted);
    await drop("sound", fromHex(file));
    expect((await shownValues()).map(Math.fround)).toEqual(channels[0].slice(0, 6));
    await choose({ channel: channels.length });
    expect(await runShownCall(fromHex(file))).toEqual(channels.at(-1));
  });

  test("that is cut short gives its whole frames, and says so", async () => {
    await drop(
      "cut.wav",
      fromHex(readable.find(({ name }) => name.startsWith("40 × 2 PCM_16")).file).slice(0, -5),
    );
    expect([await text("#values"), await text("#about")]).toEqual([
      "38",
      expect.stringContaining("cut short"),
    ]);
  });

  test("that is compressed gives its bytes, and the reason", async () => {
    await drop("adpcm.wav", fromHex(refused[0].file));
    expect(await text("#about")).toMatch(/needs the layout.*unsupported WAV format 17/);
    expect((await shownValues())[0]).toBe(String("R".charCodeAt(0)));
  });
});

describe("a .npy file", () => {
  const { readable } = JSON.parse(askPython("npy_oracle.py"));

  async function dropArray(wanted) {
    const { file, values } = readable.find(({ name }) => name === wanted);
    await drop("array.npy", fromHex(file));
    return { bytes: fromHex(file), values };
  }

  test.each([">i2", "<u8", "<f2", "no dimensions"])("of %s fills in its settings", async (name) => {
    const { bytes, values } = await dropArray(name);
    expect(await runShownCall(bytes)).toEqual(values.map(Number));
  });

  test("has its shape written as NumPy writes it", async () => {
    const header = "{'descr': '|u1', 'fortran_order': False, 'shape': (2,), }".padEnd(117);
    await drop("pair.npy", Buffer.from(`\x93NUMPY\x01\x00\x76\x00${header}\n\x01\x02`, "latin1"));
    expect(await text("#about")).toContain("shape (2,).");
  });

  test("is drawn the same in C order and in Fortran order", async () => {
    const picture = () => session.page.$eval("#image canvas", (canvas) => canvas.toDataURL());
    await dropArray(">f8");
    const inCOrder = await picture();
    await dropArray("Fortran order, (2, 3) of >f8");
    expect([await text("#shape"), await picture()]).toEqual(["3 × 2", inCOrder]);
  });

  test("of complex numbers has their parts as channels", async () => {
    const { bytes, values } = await dropArray("<c8");
    await choose({ channel: "2" });
    expect(await runShownCall(bytes)).toEqual(values.filter((_, index) => index % 2));
  });

  test("of records offers each field of numbers", async () => {
    const { bytes, values } = await dropArray("a nested type");
    expect((await text("#field")).split("\n")).toEqual(["id", "at.xy", "at.deep.on", "grid"]);
    expect(await runShownCall(bytes)).toEqual(values.id);
    await session.page.select("#field", "2");
    await finished();
    expect(await runShownCall(bytes)).toEqual(values.at.deep.on);
  });

  test("of text gives its bytes, and the reason", async () => {
    await dropArray("little-endian U");
    expect(await text("#about")).toMatch(/needs the layout.*holds no numbers/);
  });
});

describe("any other file", () => {
  test("inherits no setting, is said to need a layout, and has its name shown as text", async () => {
    for (const sample of ["#grid-sample", "#wav-sample"]) {
      await click(sample);
      await drop("<img src=x>.bin", [1, 2, 3]);
      expect(await choices()).toEqual({ type: "uint8", endian: "big", "first-row": "top" });
    }
    expect(await text("#about")).toContain("needs its layout");
    expect([await text("#name"), await text("#message")]).toEqual(["<img src=x>.bin, 3 bytes", ""]);
    expect(await shownValues()).toEqual(["1", "2", "3"]);
  });

  test("that is empty gets one message", async () => {
    await drop("empty.bin", []);
    expect([await text("#about"), await text("#message")]).toEqual(["", "The file is empty."]);
  });

  test("gives its whole values, and says how many bytes are left out", async () => {
    await drop("odd.bin", fromHex("00000001 00000002 000000"));
    await choose({ type: "int32" });
    expect([await shownValues(), await text("#message")]).toEqual([["1", "2"], ""]);
    expect(await text("#leftover")).toContain("3 bytes at the end");
  });

  test("is scaled and masked, and coloured from its least value to its greatest", async () => {
    await drop("grid.bin", [0, 10, 255, 5]);
    await choose({ type: "uint8", scale: "0.5", "value-offset": "1", missing: "255", width: "2" });
    expect(await text("#first")).toBe("0\t00\t1\n1\t0a\t6\n2\tff\tNaN\n3\t05\t3.5");
    expect([await text("#low"), await text("#high")]).toEqual(["1", "6"]);
    expect([await pixel(0, 0), await pixel(1, 0), await pixel(0, 1)]).toEqual([
      [38, 24, 96, 255],
      [252, 232, 72, 255],
      [0, 0, 0, 0],
    ]);
  });

  test("such as reduced.nc shows its oceans once it has its layout", async () => {
    await upload(sharedPath("reduced.nc"));
    await choose({
      type: "int16",
      offset: "3500",
      count: "16200",
      scale: "0.01",
      missing: "-999",
      width: "180",
    });
    expect(await text("#nans")).toBe("4,448");
    // Two degrees a pixel, from Greenwich and the South Pole: the Sahara is clear, and the equatorial Pacific yellow.
    const [sahara, pacific] = [await pixel(5, 57), await pixel(80, 45)];
    expect([sahara[3], pacific[0] > 180, pacific[2] < 100]).toEqual([0, true, true]);
  });

  test.each([
    [{ offset: "8" }, "That skips the whole file, which has 8 bytes."],
    [{ offset: "-1" }, 'The number of bytes to skip must be a whole number in plain digits, not "-1".'],
    [{ type: "float64", offset: "1" }, "This layout needs at least 8 bytes, but the file has 7 left."],
    [{ count: "9" }, "With this layout, the file has only 8 values. Lower the count, or clear it."],
    [
      { type: "bool", scale: "2" },
      "A bool cannot be converted. Clear the conversion, or choose another type.",
    ],
    [{ channels: "0" }, "There must be at least 1 channel."],
    [{ channels: "2", channel: "3" }, "The channel must be from 1 to 2."],
    [{ channels: "2", stride: "1" }, "The stride must be at least 2 bytes."],
    [{ scale: "0" }, "The multiplier must not be 0."],
    [{ missing: "n/a" }, 'The missing value must be a number such as -0.5, 1e3 or 1/255, not "n/a".'],
    [{ width: "0" }, "A row must have from 1 to 8 values."],
  ])("answers the wrong choice %j with a plain message", async (chosen, message) => {
    await drop("zeros.bin", new Uint8Array(8));
    await choose(chosen);
    expect(await text("#message")).toBe(message);
    expect(await session.page.$("#results:not([hidden]), #code:not([hidden])")).toBeNull();
  });

  test("is drawn even as a wrong type, which gives huge values, NaNs or bigints", async () => {
    for (const bytes of [randomBytes(4008), new Uint8Array(24).fill(0xff), new Uint8Array(48).fill(0x7e)]) {
      await drop("noise.bin", bytes);
      for (const [type, width] of [
        ["float64", ""],
        ["float64", "3"],
        ["int64", ""],
      ]) {
        await choose({ type, width });
        expect(await text("#message")).toBe("");
      }
    }
  });

  test("is decoded in pieces if it is large, with its progress shown", async () => {
    const path = join(folder, "large.bin");
    writeFileSync(path, "");
    truncateSync(path, 30e6);
    writeFileSync(path, fromHex("0000 0000 0007"), { flag: "a" });
    await upload(path);
    const steps = await session.page.evaluateHandle(() => {
      const seen = new Set();
      const bar = document.getElementById("progress");
      new MutationObserver(() => seen.add(bar.value)).observe(bar, { attributes: true });
      return seen;
    });
    await choose({ type: "int16", channels: "3", channel: "3", width: "1000" });
    expect([await text("#values"), await text("#high")]).toEqual(["5,000,001", "7"]);
    expect(await steps.evaluate((seen) => seen.size)).toBeGreaterThan(10);
  });
});
