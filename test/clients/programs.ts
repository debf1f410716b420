/** Programs that use real packages which depend on iobuffer. Each prints a digest of its output. */
const DIGEST = `import { createHash } from "node:crypto";
  const digest = (value) => console.log(createHash("sha256").update(JSON.stringify(value)).digest("hex"));`;

export const PROGRAMS = {
  netcdfjs: `${DIGEST}
    import { readFileSync } from "node:fs";
    import { NetCDFReader } from "netcdfjs";
    const reader = new NetCDFReader(readFileSync(process.env.NETCDF_FILE));
    if (reader.getDataVariable("time")[0] !== 1547070300) throw new Error("wrong data");
    digest([reader.header, reader.variables.map((variable) => reader.getDataVariable(variable))]);`,
  "fast-png": `${DIGEST}
    import { decode, encode } from "fast-png";
    digest([Uint8Array, Uint16Array].map((Type) => {
      const data = Type.from({ length: 200 * 100 * 3 }, (_, n) => n * 7919);
      const png = encode({ width: 200, height: 100, channels: 3, depth: Type.BYTES_PER_ELEMENT * 8, data, text: { Title: "é" } });
      const image = decode(png, { checkCrc: true });
      if (image.data.join() !== data.join()) throw new Error("wrong pixels");
      return [png.join(), image.text];
    }));`,
};
