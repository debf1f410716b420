import { test } from "vitest";
import { SCENARIOS } from "../real/scenarios.js";

// Each scenario makes its own assertions.
for (const [name, scenario] of Object.entries(SCENARIOS)) test(name, () => scenario());
