// node start-up.js <count> [URL of a build's index.js]: prints the milliseconds that a new process takes to
// import that build and to make its first scaled conversion. With no URL, a loop converts.

const [count, url] = process.argv.slice(2);
const bytes = new Uint8Array(count * 2).fill(0x40);

function withLoop() {
  const [view, values] = [new DataView(bytes.buffer), new Float32Array(bytes.length / 2)];
  for (let index = 0; index < values.length; index++) values[index] = view.getInt16(index * 2) * 0.01;
  return values;
}

// The first use of the clock loads it.
performance.now();
const start = performance.now();
const numwire = url && (await import(url));
const imported = performance.now();
if (numwire) numwire.cast(numwire.int16, Float32Array, { scale: 0.01 }).decode(bytes);
else withLoop();
const end = performance.now();
console.log(JSON.stringify({ importMs: imported - start, callMs: end - imported }));
