// node first-cast.js [URL of a build's index.js]: prints the milliseconds to import that build and make a
// first scaled conversion with it, or with no URL those of a loop.

const [url] = process.argv.slice(2);
const bytes = new Uint8Array(40_000).fill(0x40);

async function withNumwire() {
  const { cast, int16 } = await import(url);
  return cast(int16, Float32Array, { scale: 0.01 }).decode(bytes);
}

function withLoop() {
  const [view, values] = [new DataView(bytes.buffer), new Float32Array(bytes.length / 2)];
  for (let index = 0; index < values.length; index++) values[index] = view.getInt16(index * 2) * 0.01;
  return values;
}

performance.now();
const start = performance.now();
await (url ? withNumwire() : withLoop());
const milliseconds = performance.now() - start;
console.log(milliseconds);
