import { copy, type TypedArray, type TypedArrayClass, typeOf } from "../kernels/typed-array.js";
import type { Conversion, Lane } from "./conversion.js";
import { CACHED_COUNTS } from "./tuning.js";
import { PANE_A, type Workspace } from "./workspace.js";

/**
 * The route of an array that fits the window whole: views of the panes, cut to one count and of the caller's
 * own types. Making a view costs as much as converting dozens of values, so a conversion keeps its last trips.
 */
export class Trip {
  readonly #input: TypedArray;
  readonly #output: TypedArray;

  constructor(
    readonly workspace: Workspace,
    readonly conversion: Conversion,
    readonly count: number,
    readonly sourceType: string | undefined,
    readonly targetType: string,
  ) {
    const viewOf = (type: string, pane: number, size: number): TypedArray => {
      const Type = (globalThis as unknown as Record<string, TypedArrayClass>)[type];
      return new Type(workspace.buffer, pane, Math.ceil((count * size) / Type.BYTES_PER_ELEMENT));
    };
    this.#input = viewOf(sourceType ?? "Uint8Array", conversion.panes[0], conversion.sourceSize);
    this.#output = viewOf(targetType, PANE_A, conversion.targetSize);
  }

  /** Returns how many values came before the first bad one. Unless that is all, the target is untouched. */
  run({ source, target }: Lane): number {
    const { workspace, conversion, count, sourceType } = this;
    if (sourceType) copy(source as TypedArray, this.#input);
    const from = sourceType ? conversion.panes[0] : { values: source as unknown[], start: 0 };
    const valid = workspace.runSteps(conversion, from, PANE_A, count);
    if (valid === count) copy(this.#output, target as TypedArray);
    return valid;
  }
}

/** The trip for a lane, unless one of its arrays is of a kind that `set` cannot copy exactly. */
export function tripFor(
  workspace: Workspace,
  { conversion, source, target }: Lane,
  count: number,
): Trip | undefined {
  const sourceType = typeOf(source);
  const targetType = typeOf(target);
  const slot = Math.min(count, CACHED_COUNTS);
  const kept = conversion.trips[slot];
  if (
    kept?.workspace === workspace &&
    kept.count === count &&
    kept.sourceType === sourceType &&
    kept.targetType === targetType
  )
    return kept;
  const isWhole =
    targetType && Math.ceil(count * conversion.targetSize) % (target as TypedArray).BYTES_PER_ELEMENT === 0;
  if (!isWhole || !(sourceType || Array.isArray(source))) return undefined;
  conversion.trips[slot] = new Trip(workspace, conversion, count, sourceType, targetType);
  return conversion.trips[slot];
}
