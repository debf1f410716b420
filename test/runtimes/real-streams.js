import { SCENARIOS } from "../io/real/scenarios.js";

const TIMEOUT_MS = 30_000;
const result = { ran: 0, failures: [] };

for (const [name, scenario] of Object.entries(SCENARIOS)) {
  let timer;
  const timeout = new Promise((_resolve, reject) => {
    timer = setTimeout(reject, TIMEOUT_MS, new Error("timed out"));
  });
  await Promise.race([scenario(), timeout]).catch((error) => result.failures.push(`${name}: ${error.stack}`));
  clearTimeout(timer);
  result.ran++;
}
console.log(JSON.stringify(result));
