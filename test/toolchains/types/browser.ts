// Compiled, not run, in a project that has the DOM's types and not Node's.

import { float64 } from "numwire";
import { BinaryWriter } from "numwire/dotnet";
import { AsyncDataInputStream } from "numwire/java";
import { decodeStream } from "numwire/stream";

declare const body: NonNullable<Response["body"]>;
declare function use(values: Float64Array): void;

for await (const values of body.pipeThrough(decodeStream(float64))) use(values);

const reader = body.pipeThrough(decodeStream(float64)).getReader();
for (let next = await reader.read(); !next.done; next = await reader.read()) use(next.value);

use(await new AsyncDataInputStream(body).readArray(float64, 1));
await new BinaryWriter(new WritableStream()).close();
export const blob = new Blob([float64.encode([1])]);
