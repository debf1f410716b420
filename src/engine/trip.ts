import { copy, lengthOf, type TypedArray, type TypedArrayClass, typeOf } from "../kernels/typed-array.js";
import { isCurrent } from "./backend.js";
import type { Conversion, Lane } from "./conversion.js";
import { homeOf } from "./resident.js";
import { CACHED_COUNTS, SMALL_BYTES } from "./tuning.js";
import { PANE_A, type Workspace } from "./workspace.js";

/**
 * The route of an array that fits the window whole: views of the panes, cut to one count and of the caller's
 * own types. Making a view costs as much as converting dozens of values, so a conversion keeps its trips.
 */
export interface Trip {
  /** Whether it was made for this workspace, these types and this count. */
  serves(workspace: Workspace, source: unknown, target: unknown, count: number): boolean;
  /** Returns how many values came before the first bad one. Unless that is all, the target is untouched. */
  run(source: Lane["source"], target: Lane["target"]): number;
  /**
   * Runs it again on unchecked arguments, if they are arrays of its types and sizes, which is all that there is
   * to check, and it is still their route. Returns the count, or 0 if the call must take the full path.
   */
  repeat(source: unknown, target: unknown): number;
}

function createTrip(
  workspace: Workspace,
  conversion: Conversion,
  count: number,
  sourceType: string | undefined,
  targetType: string,
): Trip {
  const viewOf = (type: string, pane: number, size: number): TypedArray => {
    const Type = (globalThis as unknown as Record<string, TypedArrayClass>)[type];
    return new Type(workspace.buffer, pane, Math.ceil((count * size) / Type.BYTES_PER_ELEMENT));
  };
  const [entry] = conversion.panes;
  const input = sourceType ? viewOf(sourceType, entry, conversion.sourceSize) : undefined;
  const output = viewOf(targetType, PANE_A, conversion.targetSize);
  const isSmall = count * conversion.targetSize <= SMALL_BYTES;
  const routines = conversion.steps.map(({ kernel }) => workspace.routine(kernel));
  const only = routines.length === 1 && routines[0];
  const [{ a, b, c, d }] = conversion.steps;
  const inputLength = input?.length;
  const outputLength = output.length;
  const hasTypes = (source: unknown, target: unknown): boolean =>
    typeOf(source) === sourceType && typeOf(target) === targetType;

  function run(source: Lane["source"], target: Lane["target"]): number {
    if (input) copy(source as TypedArray, input);
    // Most conversions are one kernel, and a small call would feel the loop over the steps.
    const valid = only
      ? only(entry, PANE_A, count, a, b, c, d)
      : workspace.runSteps(
          conversion,
          routines,
          input ? entry : { values: source as unknown[], start: 0 },
          PANE_A,
          count,
        );
    if (valid >= count) copy(output, target as TypedArray);
    return Math.min(valid, count);
  }

  return {
    serves: (chosen, source, target, wanted) =>
      chosen === workspace && wanted === count && hasTypes(source, target),
    run,
    repeat(source: TypedArray, target: TypedArray) {
      if (!hasTypes(source, target) || lengthOf(source) !== inputLength || !isCurrent(workspace)) return 0;
      const spare = lengthOf(target) - outputLength;
      // A resident array has a better route, unless it is small; and a longer target may be a whole arena.
      const isRoute = (isSmall && spare === 0) || (spare >= 0 && !homeOf(source) && !homeOf(target));
      return isRoute && run(source, target) === count ? count : 0;
    },
  };
}

/** The trip for a lane, unless one of its arrays is of a kind that `set` cannot copy exactly. */
export function tripFor(
  workspace: Workspace,
  { conversion, source, target }: Lane,
  count: number,
): Trip | undefined {
  const sourceType = typeOf(source);
  const targetType = typeOf(target);
  if (!targetType || (!sourceType && !Array.isArray(source))) return undefined;
  const { trips, targetSize } = conversion;
  const slot = Math.min(count, CACHED_COUNTS);
  if (!trips[slot]?.serves(workspace, source, target, count)) {
    if (Math.ceil(count * targetSize) % (target as TypedArray).BYTES_PER_ELEMENT) return undefined;
    trips[slot] = createTrip(workspace, conversion, count, sourceType, targetType);
  }
  if (sourceType) conversion.lastTrip = trips[slot];
  return trips[slot];
}
