// The bare name "buffer" would be Node's own.
import { Buffer } from "buffer/index.js";
import { decode, encode } from "fast-png";

function throughBuffer(value) {
  const bytes = Buffer.alloc(24);
  bytes.writeDoubleBE(value, 0);
  bytes.writeDoubleLE(value, 8);
  bytes.writeFloatBE(value, 16);
  bytes.writeFloatLE(value, 20);
  const values = [bytes.readDoubleBE(0), bytes.readDoubleLE(8), bytes.readFloatBE(16), bytes.readFloatLE(20)];
  return [bytes.toString("hex"), ...values].join();
}

/** Calls real packages that depend on ieee754 and iobuffer. */
export function useClients() {
  const data = Uint16Array.from({ length: 4 * 2 * 3 }, (_, index) => index * 7919);
  const png = encode({ width: 4, height: 2, channels: 3, depth: 16, data });
  return {
    buffer: [NaN, -0, Infinity, 16777217, 5e-324, 0.1, -1e-40, 1e300].map(throughBuffer),
    png: [png.join(), decode(png, { checkCrc: true }).data.join()],
  };
}
