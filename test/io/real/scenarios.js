// The readers and writers on the streams of the platform and of npm. Every runtime can run them:
// test/io does under this Node, and test/runtimes under the others.

import { FAILURE_SCENARIOS } from "./failures.js";
import { FORWARDING_SCENARIOS } from "./forwarding.js";
import { HTTP_SCENARIOS } from "./http.js";
import { PIPELINE_SCENARIOS } from "./pipeline.js";
import { REQUEST_SCENARIOS } from "./requests.js";
import { SHARED_SINK_SCENARIOS } from "./shared-sinks.js";
import { SHARED_SOURCE_SCENARIOS } from "./shared-sources.js";
import { SILENT_SCENARIOS } from "./silent-streams.js";
import { SINK_SCENARIOS } from "./sinks.js";
import { SOURCE_SCENARIOS } from "./sources.js";
import { OPTION_SCENARIOS } from "./stream-options.js";

export const SCENARIOS = {
  ...SINK_SCENARIOS,
  ...SHARED_SINK_SCENARIOS,
  ...SOURCE_SCENARIOS,
  ...OPTION_SCENARIOS,
  ...HTTP_SCENARIOS,
  ...REQUEST_SCENARIOS,
  ...SHARED_SOURCE_SCENARIOS,
  ...SILENT_SCENARIOS,
  ...FORWARDING_SCENARIOS,
  ...PIPELINE_SCENARIOS,
  ...FAILURE_SCENARIOS,
};
