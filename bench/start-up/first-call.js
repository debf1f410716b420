// node first-call.js <numwire or loop> <encode or decode> <count>: prints the milliseconds of a process's first call.

import { float64 } from "numwire";

const [contender, method, count] = process.argv.slice(2);
const values = new Float64Array(Number(count)).fill(1.5);
const bytes = new Uint8Array(values.byteLength).fill(0x40);

const CALLS = {
  numwire: {
    encode: () => float64.encodeInto(values, bytes),
    decode: () => float64.decodeInto(bytes, values),
  },
  loop: {
    encode() {
      const view = new DataView(bytes.buffer);
      for (let index = 0; index < values.length; index++) {
        if (Number.isNaN(values[index])) view.setBigUint64(index * 8, 0x7ff8000000000000n);
        else view.setFloat64(index * 8, values[index]);
      }
    },
    decode() {
      const view = new DataView(bytes.buffer);
      for (let index = 0; index < values.length; index++) values[index] = view.getFloat64(index * 8);
    },
  },
};

performance.now();
const start = performance.now();
CALLS[contender][method]();
const milliseconds = performance.now() - start;
console.log(milliseconds);
