// node child.js <plan as JSON>: runs the plan in a process of its own, and prints each result as JSON.

import * as packages from "./packages.js";
import { runPlan } from "./runner.js";

await runPlan(JSON.parse(process.argv[2]), (result) => console.log(JSON.stringify(result)), packages);
