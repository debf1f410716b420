// The current releases of two real clients, which are ES modules only. test/toolchains has the other tools.

import { join } from "node:path";
import { build } from "esbuild";
import { expect, test } from "vitest";
import { run, scratchFolder } from "../support/process.ts";
import { sharedPath } from "../support/shared-data.ts";
import { PROGRAMS } from "./programs.ts";

const folder = scratchFolder();
const env = { ...process.env, NETCDF_FILE: sharedPath("ichthyop.nc") };
const node = (...args) => run(process.execPath, args, { env });

test.each(Object.entries(PROGRAMS))(
  "%s gives the same output on numwire/iobuffer",
  async (client, contents) => {
    const outfile = join(folder, `${client}.mjs`);
    const { metafile } = await build({
      stdin: { contents, resolveDir: "." },
      outfile,
      bundle: true,
      format: "esm",
      platform: "node",
      alias: { iobuffer: "numwire/iobuffer" },
      metafile: true,
    });
    const copies = Object.keys(metafile.inputs).filter((path) => path.includes("iobuffer"));
    expect(copies).toContain("build/esm/iobuffer.js");
    expect(copies.filter((path) => path.includes("node_modules"))).toEqual([]);
    expect(node(outfile)).toBe(node("--input-type=module", "-e", contents));
  },
);
