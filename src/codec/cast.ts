import { type TypedArrayClass, typeOf } from "../kernels/typed-array.js";
import { castType } from "./cast-type.js";
import { checkFlag, notNumber, wrongType } from "./check.js";
import { codecOf } from "./codec.js";
import { type Coder, handleOf } from "./coder.js";
import { ELEMENTS } from "./elements.js";
import { type NumberCoder, numberCoder } from "./number-coder.js";
import { checkOptions } from "./options.js";
import type { CodecShape, SettingsOf, Values } from "./types.js";
import { type VectorCodec, VectorCoder } from "./vector.js";

export interface CastOptions {
  /** Decoding gives `raw * scale + offset`. */
  scale?: number | undefined;
  offset?: number | undefined;
  /** The raw value that stands for NaN. */
  missing?: number | undefined;
  /** Saturates a value that an integer type cannot hold, instead of refusing it. */
  clamp?: boolean | undefined;
}

type NumberArray = ArrayBufferView & { [index: number]: number; readonly length: number };

/** The class of a typed array of numbers. It is described, not listed, so that Float16Array is one. */
interface NumberArrayClass<Made extends NumberArray, Given extends NumberArray> {
  new (length: number): Made;
  readonly prototype: Given;
}

/** A codec of numbers whose array is `Made`. */
export type CastCodec<Made, Given, Settings> = CodecShape<
  Made,
  Given,
  number,
  Values | Given,
  number | bigint | null,
  Settings
>;

type Reading<Value> = {
  read(bytes: Uint8Array, offset: number): Value;
  encode(values: never, options?: never): unknown;
};

const WHERE = "cast";

function checkArrayType(ArrayType: unknown): TypedArrayClass {
  const name = typeof ArrayType === "function" ? ArrayType.name : "";
  if (
    Object.hasOwn(ELEMENTS, name) &&
    !name.startsWith("Big") &&
    typeOf(new (ArrayType as TypedArrayClass)(0)) === name
  )
    return ArrayType as TypedArrayClass;
  throw wrongType(WHERE, "the class of a typed array of numbers, such as Float32Array", name || ArrayType);
}

function checkOptionalNumber(name: string, value: unknown): number | undefined {
  if (value === undefined || typeof value === "number") return value;
  throw notNumber(WHERE, `a number as ${name}`, value);
}

function checkLinear(given: Readonly<Record<string, unknown>>): [number, number] | undefined {
  const scale = checkOptionalNumber("scale", given.scale);
  const offset = checkOptionalNumber("offset", given.offset);
  if (scale === 0 || !Number.isFinite(scale ?? 1))
    throw new RangeError(`${WHERE}: scale must be finite and not 0, got ${scale}`);
  if (!Number.isFinite(offset ?? 0)) throw new RangeError(`${WHERE}: offset must be finite, got ${offset}`);
  return scale === undefined && offset === undefined ? undefined : [scale ?? 1, offset ?? 0];
}

/** `missing` as the wire holds it, or NaN if there is none. */
function checkMissing(wire: NumberCoder, Decoded: TypedArrayClass, value: unknown): number {
  const missing = checkOptionalNumber("missing", value);
  if (missing === undefined) return Number.NaN;
  if (!Decoded.name.startsWith("Float"))
    throw new TypeError(`${WHERE}: missing decodes to NaN, so it needs a float array, not ${Decoded.name}`);
  const { range, expected } = wire.type;
  const isHeld = !range || (Number.isInteger(missing) && missing >= range[0] && missing <= range[1]);
  const held = isHeld ? (wire.unbox(WHERE, [missing]) as number[])[0] : undefined;
  if (held !== undefined && Number.isFinite(held) === Number.isFinite(missing)) return held;
  throw new RangeError(
    `${WHERE}: missing ${missing} is not ${range ? expected : `within the range of ${wire.name}`}`,
  );
}

function castCoder(coder: Coder, Decoded: TypedArrayClass, given: Readonly<Record<string, unknown>>): Coder {
  // By their members, not their classes, which differ between copies of the package.
  const { inner, length } = coder as VectorCoder;
  if (inner) return new VectorCoder(castCoder(inner, Decoded, given), length);
  const wire = (coder as NumberCoder).type;
  if (!wire || wire.name === "bool" || wire.Decoded.name.startsWith("Big")) {
    const advice = wire ? (wire.name === "bool" ? "; use uint8" : "; for longs, use safeInt64") : "";
    throw new TypeError(`${WHERE}: expected a codec of numbers, got ${coder.name}${advice}`);
  }
  return numberCoder(
    castType({
      wire,
      Decoded,
      element: ELEMENTS[Decoded.name] as NumberCoder["type"],
      linear: checkLinear(given),
      missing: checkMissing(coder as NumberCoder, Decoded, given.missing),
      clamp: checkFlag(WHERE, "clamp", given.clamp),
    }),
  );
}

/**
 * The same bytes as values of another type: computed in doubles, then rounded once. A value that an integer
 * type cannot hold, or that would land on `missing`, is a RangeError when it is met.
 */
export function cast<Wire extends Reading<number>, Made extends NumberArray, Given extends NumberArray>(
  codec: Wire,
  ArrayType: NumberArrayClass<Made, Given>,
  options?: CastOptions,
): CastCodec<Made, Given, SettingsOf<Wire>>;
export function cast<Wire extends Reading<number[]>, Made extends NumberArray, Given extends NumberArray>(
  vector: Wire,
  ArrayType: NumberArrayClass<Made, Given>,
  options?: CastOptions,
): VectorCodec<CastCodec<Made, Given, SettingsOf<Wire>>>;
export function cast(codec: unknown, ArrayType: unknown, options: unknown = {}): unknown {
  const { coder, own } = handleOf(WHERE, codec);
  const given = checkOptions(WHERE, options, ["scale", "offset", "missing", "clamp"]);
  return codecOf({ coder: castCoder(coder, checkArrayType(ArrayType), given), own });
}
