import { readFileSync, rmSync, statSync, truncateSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { createServer } from "vite";
import { afterAll, afterEach, beforeAll, describe, expect, test } from "vitest";
import { launch } from "../../scripts/browsers.js";
import { fromHex, randomBytes } from "../support/bytes.ts";
import { run, scratchFolder } from "../support/process.ts";
import { linkPackages } from "../support/project.ts";
import { askPython } from "../support/python.ts";
import { sharedPath } from "../support/shared-data.ts";

const DESKTOP = { width: 1280, height: 1040 };
const PHONE = { width: 360, height: 560 };
const PATIENCE = { timeout: 300_000 };
const folder = scratchFolder();
linkPackages(folder);
const session = { errors: [] };
const oracles = { wav: JSON.parse(askPython("wav_oracle.py")), npy: JSON.parse(askPython("npy_oracle.py")) };

beforeAll(async () => {
  const cacheDir = join(folder, "vite");
  const options = {
    root: "examples/browser",
    cacheDir,
    logLevel: "warn",
    server: { host: "127.0.0.1", watch: null },
  };
  session.server = await (await createServer(options)).listen();
});

afterAll(() => session.server?.close());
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

function startDrop(name, bytes) {
  return session.page.evaluate(
    (fileName, list) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([Uint8Array.from(list)], fileName));
      document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
    },
    name,
    [...bytes],
  );
}

async function drop(name, bytes) {
  await startDrop(name, bytes);
  await finished();
}

async function upload(path) {
  await (await session.page.$("#file")).uploadFile(path);
  await expect.poll(() => text("#name"), PATIENCE).toContain(basename(path));
  await finished();
}

/** Polls `read` with the pointer a `fraction` of the way across the plot. It moves each time, as one move can be lost. */
function hovering(fraction, read) {
  return expect.poll(async () => {
    const { x, y, width } = await (await session.page.$("#plot .u-over")).boundingBox();
    for (const down of [40, 50])
      await session.page.mouse.move(Math.round(x + fraction * width), Math.round(y + down));
    return read();
  }, PATIENCE);
}

/** Keeps the page busy until the function that this resolves to is called. */
async function holdDecoder() {
  const release = await session.page.evaluateHandle(() => {
    const { postMessage } = Worker.prototype;
    const held = [];
    Worker.prototype.postMessage = function (message) {
      held.push([this, message]);
    };
    return () => {
      Worker.prototype.postMessage = postMessage;
      for (const [worker, message] of held) worker.postMessage(message);
    };
  });
  return () => release.evaluate((call) => call()).then(finished);
}

/** Presses Copy, and returns what a paste then gives. */
async function copyAndPaste() {
  const { page } = session;
  await page.click("#copy");
  await page.waitForSelector("#copy::-p-text(Copied)");
  const box = await page.evaluateHandle(() => document.body.appendChild(document.createElement("textarea")));
  await box.focus();
  await page.keyboard.down("Control");
  await page.keyboard.press("v");
  await page.keyboard.up("Control");
  await expect.poll(() => box.evaluate(({ value }) => value), PATIENCE).not.toBe("");
  return box.evaluate((element) => element.parentNode.removeChild(element).value);
}

function runScript(script) {
  writeFileSync(join(folder, "decode.mjs"), script);
  return run(process.execPath, ["decode.mjs"], { cwd: folder });
}

const npyFile = (header, hex) =>
  Buffer.concat([Buffer.from(`\x93NUMPY\x01\x00\x76\x00${header.padEnd(117)}\n`, "latin1"), fromHex(hex)]);

/** Runs the page's script beside the file, holds all its values to the page's, and returns them. */
async function runShownCall(bytes) {
  writeFileSync(
    join(folder, (await source("#name")).replace(/, [\d,]+ bytes?$/, "")),
    Uint8Array.from(bytes),
  );
  const printed = runScript(`${await source("#call")}
    console.log(JSON.stringify([values.constructor.name, Array.from(values, String)]));`);
  const [kind, texts] = JSON.parse(printed.split("\n").at(-1));
  const parse = kind === "Float32Array" ? Math.fround : Number;
  const values = texts.map(parse);
  expect((await shownValues()).map(parse)).toEqual(values.slice(0, 6));
  expect(await text("#values")).toBe(values.length.toLocaleString("en"));
  return values;
}

describe.each(["Chromium", "Firefox"])("%s", (browserName) => {
  beforeAll(async () => {
    session.browser = await launch(browserName);
    const context = await session.browser.createBrowserContext({
      downloadBehavior: { policy: "allow", downloadPath: folder },
    });
    session.page = await context.newPage();
    session.page.on("pageerror", (error) => session.errors.push(error.message));
    session.page.setDefaultTimeout(PATIENCE.timeout);
    await visit(DESKTOP);
  });

  afterAll(() => session.browser?.close());

  describe("a first visit", () => {
    test("says what the page shows, and opens on the grid", async () => {
      expect(await text("header")).toMatch(/^numwire\s+A library that turns bytes into arrays of numbers/);
      expect(await text("#shape")).toBe("720 × 300; grey is NaN");
      expect(await text("#first")).toMatch(/^0\t00 1c\t0.28\n/);
      await timed();
      // SCREENSHOT=docs/demo.png renews the picture in the docs.
      if (process.env.SCREENSHOT && browserName === "Chromium")
        await session.page.screenshot({ path: process.env.SCREENSHOT });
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
      await hovering(0.5, () => text("#plot")).toMatch(/^index\s*\d/);
    });

    test("on a phone has each sample's picture in the first screen, and nothing beyond its side", async () => {
      await visit(PHONE);
      for (const sample of ["#grid-sample", "#wav-sample", "#doubles-sample"]) {
        await click(sample);
        const { y, height } = await (await session.page.$("#results > :not([hidden]) canvas")).boundingBox();
        expect(height).toBeGreaterThan(100);
        expect(y + height).toBeLessThan(PHONE.height);
        expect(await session.page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(
          PHONE.width,
        );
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

    test.each([
      ["#grid-sample", "sea.bin"],
      ["#wav-sample", "stereo.wav"],
      ["#doubles-sample", "doubles.bin"],
    ])("for %s runs as pasted beside the saved %s, and prints the first values", async (sample, name) => {
      const path = join(folder, name);
      rmSync(path, { force: true });
      await click(sample);
      const script = await copyAndPaste();
      await session.page.click("#save");
      const saved = () =>
        `${name}, ${statSync(path, { throwIfNoEntry: false })?.size.toLocaleString("en")} bytes`;
      await expect.poll(saved, PATIENCE).toBe(await text("#name"));
      await session.page.bringToFront();
      const [, printed] = runScript(script).match(/^Float\d\dArray\(6\) \[(.*)\]$/s);
      expect(printed.split(",").map(Math.fround)).toEqual((await shownValues()).map(Math.fround));
    });

    test("names the visitor's own file, whatever its name, and offers no copy of it", async () => {
      await drop("it's `é` (1).bin", [1, 2]);
      expect(await runShownCall([1, 2])).toEqual([1, 2]);
      expect(await session.page.$("#save:not([hidden])")).toBeNull();
    });

    test("comes with the README's commands to install numwire", async () => {
      expect(readFileSync("README.md", "utf8")).toContain(await source("#install pre"));
    });

    test("is not there to copy while another file is decoded", async () => {
      await click("#grid-sample");
      const release = await holdDecoder();
      await startDrop("next.bin", [1, 2]);
      const shown = await text("main");
      await release();
      expect(shown).not.toMatch(/Copy|sea|216,000/);
      expect(await copyAndPaste()).toContain('"next.bin"');
    });

    test("cannot be copied until it has the new settings", async () => {
      await drop("two.bin", [1, 2]);
      await copyAndPaste();
      const release = await holdDecoder();
      await session.page.select("#type", "int16");
      const button = await session.page.$eval("#copy", ({ disabled, textContent }) => [
        disabled,
        textContent,
      ]);
      await release();
      expect(button).toEqual([true, "Copy"]);
      expect(await copyAndPaste()).toContain("int16.decode");
    });
  });

  describe("the form", () => {
    test.each(["Back", "a reload"])("agrees with the result after %s", async (way) => {
      const { page } = session;
      await visit(DESKTOP);
      // A page that listens for "unload" is not kept in memory, so Back loads it again.
      await page.evaluate(() => addEventListener("unload", () => {}));
      await page.select("#endian", "little");
      await page.type("#offset", "2");
      await finished();
      if (way === "Back") {
        await page.goto(new URL("style.css", page.url()).href);
        await page.goBack();
      } else await page.reload();
      await finished();
      await timed();
      const { endian, offset = "0" } = await choices();
      expect(await source("#call")).toContain(`endian: "${endian}"`);
      expect(await text("#first td")).toBe(offset);
    });

    test.each([PHONE, { width: 412, height: 915 }, { width: 1280, height: 600 }])(
      "stays in place on a screen of %j",
      async (screen) => {
        await visit(screen);
        await drop("values.bin", randomBytes(401));
        const top = () => session.page.$eval("#width", (input) => input.getBoundingClientRect().top);
        await session.page.evaluate(() => {
          document.documentElement.style.overflowAnchor = "none"; // not every browser anchors its scrolling
          document.getElementById("width").scrollIntoView({ block: "center" });
        });
        const before = await top();
        for (const edit of [
          { type: "int16" },
          { width: "2" },
          { width: "100" },
          { width: "0" },
          { width: "", type: "float64" },
        ]) {
          await choose(edit);
          expect(await top()).toBe(before);
          if (edit.width !== "0") await timed();
          else if (screen.width < 500)
            expect(await (await session.page.$("#message")).isIntersectingViewport()).toBe(true);
          expect(await top()).toBe(before);
        }
        await visit(DESKTOP);
      },
    );
  });

  describe("a note", () => {
    test("that asks for a layout goes once there is one", async () => {
      await drop("unknown.bin", [1, 2, 3, 4]);
      expect(await text("#view")).toContain("plain bytes");
      await choose({ type: "int16" });
      expect(await text("#view")).not.toMatch(/plain bytes|layout in the form/);
      expect(await session.page.$("#view .warning:not(:empty)")).toBeNull();
    });

    test.each([
      ["another setting", () => session.page.select("#type", "uint8")],
      ["another file", () => startDrop("next.bin", [1])],
    ])("goes as soon as there is %s", async (_what, goOn) => {
      await drop("odd.bin", [1, 2, 3]);
      await choose({ type: "int16" });
      await timed();
      const notes = async () => [await source("#leftover"), await source("#reason")];
      expect((await notes())[0]).toContain("1 byte");
      const release = await holdDecoder();
      await goOn();
      const whileBusy = await notes();
      await release();
      expect(whileBusy).toEqual(["", ""]);
    });
  });

  describe("values that are close together", () => {
    /** The labels that the page draws on a canvas for these values. */
    async function plot(type, values) {
      await drop("close.bin", new Uint8Array(values.buffer));
      const drawn = await session.page.evaluateHandle(() => {
        const labels = [];
        const { prototype } = CanvasRenderingContext2D;
        const { fillText } = prototype;
        prototype.fillText = (label) => labels.push(String(label));
        return () => {
          prototype.fillText = fillText;
          return labels;
        };
      });
      await choose({ type, endian: "little" });
      return drawn.evaluate((stop) => stop());
    }

    test.each([
      ["float64", ["1500000000.001", "1500000000.004"], ["1,500,000,000.002", "1,500,000,000.003"]],
      ["float64", ["-0.00002", "0.000015"], ["-1e-5", "0", "1e-5"]],
      ["float32", ["-2e-40", "1.5e-40"], ["-1e-40", "0", "1e-40"]],
      ["float64", ["-1.5e+308", "1.6e+308"], ["-1e+308", "0", "1e+308"]],
      ["int64", ["1700000000000000001", "1700000000000000002"], ["1.7e+18"]],
    ])("of %s, %j, have ticks and hover labels that differ", async (type, texts, ticks) => {
      const array = { float32: Float32Array, float64: Float64Array, int64: BigInt64Array }[type];
      expect(await plot(type, array.from(texts))).toEqual(expect.arrayContaining(ticks));
      const lowest = () => source("#plot .u-series:last-child .u-value");
      await hovering(0.1, lowest).toBe(texts[0]);
      await hovering(0.9, lowest).toBe(texts[1]);
    });

    test("have a colour scale whose ends differ", async () => {
      await drop("close.bin", new Uint8Array(Float64Array.of(1.5e9 + 0.25, 1.5e9 + 0.5).buffer));
      await choose({ type: "float64", endian: "little", width: "2" });
      expect([await text("#low"), await text("#high")]).toEqual(["1,500,000,000.25", "1,500,000,000.5"]);
    });
  });

  describe("the speed", () => {
    test("is the ratio of the two times that the page gives, against a loop of plain calls", async () => {
      await click("#grid-sample");
      await timed();
      const times = (await source("#times")).matchAll(/took ([\d.]+) ([mµn])s/g);
      const [time, loopTime] = Array.from(
        times,
        ([, number, unit]) => number * { m: 1e6, µ: 1e3, n: 1 }[unit],
      );
      const [, number = 1, word] = (await text("#ratio")).match(
        /^([\d.]+)× (faster|slower)$|^about the same$/,
      );
      const shown = word === "slower" ? 1 / number : number;
      expect(Math.abs(Math.log((shown * time) / loopTime))).toBeLessThan(0.07); // all three are rounded
      expect((await text("#reason")) === "").toBe(word === "faster");
      expect(await source("#loop")).toContain("view.getInt16(i * 2)");
    });

    test("is not measured until a file has a layout", async () => {
      await drop("unknown.bin", [1, 2, 3, 4]);
      expect([await text("#ratio"), await text("#needs-layout")]).toEqual([
        "not timed",
        expect.stringContaining("choose a layout"),
      ]);
      await choose({ type: "int16" });
      await timed();
      expect(await text("#ratio")).toMatch(/×|the same/);
    });
  });

  describe("a WAV file", () => {
    const { readable, refused } = oracles.wav;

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

    const FORMAT = "666d7420 10000000 0100 0100 401f0000 803e0000 0200 1000";
    const mono = (riffSize, dataSize) =>
      `52494646 ${riffSize} 57415645 ${FORMAT} 64617461 ${dataSize} 004000c0`;
    const DS64 = "64733634 1c000000 5800000000000000 0400000000000000 0200000000000000 00000000";
    const rf64 = `52463634 ffffffff 57415645 ${DS64} ${FORMAT} 64617461 ffffffff 004000c0 4c495354 04000000 494e464f`;

    test.each([
      ["the placeholders of sox and espeak", mono("24f0ff7f", "00f0ff7f")],
      ["the placeholders of ffmpeg", mono("ffffffff", "ffffffff")],
      ["the placeholders of arecord", mono("24000080", "00000080")],
      ["the greatest signed sizes", mono("ffffff7f", "ffffff7f")],
      ["a data size of 0", mono("24000000", "00000000")],
      ["the sizes of RF64", rf64],
      [
        "24-bit samples that an extensible header places in 4 bytes",
        "52494646 44000000 57415645 666d7420 28000000 feff 0100 401f0000 007d0000 0400 2000 1600 1800 04000000 " +
          "0100000000001000800000aa00389b71 64617461 08000000 00000040 000000c0",
      ],
    ])("with %s gives its samples, and no warning", async (_what, hex) => {
      await drop("sound.wav", fromHex(hex));
      expect(await text("#about")).toMatch(/^A WAV file with 1 channel of int\d\d at 8,000 Hz\.$/);
      expect(await runShownCall(fromHex(hex))).toEqual([0.5, -0.5]);
    });

    test("with 24-bit samples somewhere in 4 bytes is refused", async () => {
      const format = "666d7420 10000000 0100 0100 401f0000 007d0000 0400 1800";
      await drop(
        "wide.wav",
        fromHex(`52494646 2c000000 57415645 ${format} 64617461 08000000 00004000 0000c0ff`),
      );
      expect(await text("#about")).toMatch(/cannot use.*24-bit/);
    });

    test.each([4, 7, 11, 12, 18, 30, 40, 44, 45])(
      "that ends after %i bytes is said to be cut short",
      async (length) => {
        await drop("cut.wav", fromHex(mono("28000000", "04000000")).slice(0, length));
        expect(await text("#about")).toMatch(/cannot use.*cut short/);
      },
    );

    test("whose header is longer than the page reads is not said to be cut short", async () => {
      const path = join(folder, "long-header.wav");
      const start = fromHex("52494646 30009000 57415645 4a554e4b 00009000");
      writeFileSync(
        path,
        Buffer.concat([start, new Uint8Array(0x900000), fromHex(`${FORMAT} 64617461 04000000 004000c0`)]),
      );
      await upload(path);
      expect(await text("#about")).toContain("does not end in the first 8 MiB");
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
      expect(await text("#about")).toMatch(/cannot use.*unsupported WAV format 17/);
      expect((await shownValues())[0]).toBe(String("R".charCodeAt(0)));
    });
  });

  describe("a .npy file", () => {
    const { readable } = oracles.npy;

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
      await drop("pair.npy", npyFile("{'descr': '|u1', 'fortran_order': False, 'shape': (2,), }", "0102"));
      expect(await text("#about")).toContain("shape (2,).");
    });

    test.each(["(2L,)", "(1L, 2L)"])("from Python 2 is read with the shape %s", async (shape) => {
      const bytes = npyFile(`{'descr': '<i2', 'fortran_order': False, 'shape': ${shape}, }`, "0100 feff");
      await drop("old.npy", bytes);
      expect(await runShownCall(bytes)).toEqual([1, -2]);
    });

    test.each([4, 6, 7, 9, 10, 60, 127, 128, 129])(
      "that ends after %i bytes is said to be cut short",
      async (length) => {
        const bytes = npyFile("{'descr': '<i2', 'fortran_order': False, 'shape': (1,), }", "0100");
        await drop("cut.npy", bytes.subarray(0, length));
        expect(await text("#about")).toMatch(/cannot use.*cut short/);
      },
    );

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
      const fields = await session.page.$$eval("#field option", (options) =>
        options.map(({ label }) => label),
      );
      expect(fields).toEqual(["id", "at.xy", "at.deep.on", "grid"]);
      expect(await runShownCall(bytes)).toEqual(values.id);
      await session.page.select("#field", "2");
      await finished();
      expect(await runShownCall(bytes)).toEqual(values.at.deep.on);
      await session.page.select("#type", "int8");
      await finished();
      expect((await choices()).field).toBeUndefined();
    });

    test("of text gives its bytes, and the reason", async () => {
      await dropArray("little-endian U");
      expect(await text("#about")).toMatch(/cannot use.*holds no numbers/);
    });
  });

  describe("any other file", () => {
    test("inherits no setting, is said to need a layout, and has its name shown as text", async () => {
      for (const sample of ["#grid-sample", "#wav-sample"]) {
        await click(sample);
        await drop("<img src=x>.bin", [1, 2, 3]);
        expect(await choices()).toEqual({ type: "uint8", endian: "big", "first-row": "top" });
      }
      expect(await text("#view")).toMatch(/not a WAV or .npy file.*choose a layout/s);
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
});
