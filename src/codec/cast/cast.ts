import { checkFlag, notNumber, wrongType } from "../../support/check.js";
import { type TypedArrayClass, typeOf } from "../../support/typed-array.js";
import { codecOf } from "../codec.js";
import { type Coder, handleOf, numberTypeOf } from "../coder.js";
import { anIntegerIn, isIntegerIn, type NumberType } from "../number-type.js";
import { isBig, isFloat, isSigned } from "../numbers/kinds.js";
import { numberCoder } from "../numbers/number-coder.js";
import { checkOptions } from "../options.js";
import type { VectorCodec } from "../rows/vector.js";
import { asVector } from "../rows/vector-coder.js";
import type { AnyCodec, CodecShape, Options, SettingsOf, ValueOf, Values } from "../types.js";
import { castType } from "./cast-type.js";
import { UNSCALED } from "./choose-kernels.js";

export interface CastOptions {
  /** Decoding gives `raw * scale + offset`. */
  scale?: number | undefined;
  /** Added to each value. To skip bytes, give `byteOffset` to the call that decodes. */
  offset?: number | undefined;
  /** The raw value that stands for NaN. For `int64` and `uint64`, write a bigint beyond the safe integers. */
  missing?: number | bigint | undefined;
  /** Saturates a value that an integer type or `float8e4m3` cannot hold, instead of refusing it. */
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

/** The same for a codec that is known only at run time, which may be a vector. */
export type UnknownCastCodec<Made, Given> = CodecShape<Made, Given, unknown, unknown, unknown, Options>;

type Reading<Value> = {
  read(bytes: Uint8Array, offset: number): Value;
  encode(values: never, options?: never): unknown;
};

/** A compiler reports why the last overload failed, so that one takes every codec that the others do. */
type CodecOfNumbers = Reading<number | bigint | (number | bigint)[]>;

type Unchecked = Readonly<Record<string, unknown>>;

const WHERE = "cast";

function checkArrayType(ArrayType: unknown): TypedArrayClass {
  const name = typeof ArrayType === "function" ? ArrayType.name : "";
  if (
    /^(Int|Uint|Float)\d+(Clamped)?Array$/.test(name) &&
    typeOf(new (ArrayType as TypedArrayClass)(0)) === name
  )
    return ArrayType as TypedArrayClass;
  throw wrongType(WHERE, "the class of a typed array of numbers, such as Float32Array", name || ArrayType);
}

function checkOptionalNumber(name: string, value: unknown): number | undefined {
  if (value === undefined || typeof value === "number") return value;
  throw notNumber(WHERE, `a number as ${name}`, value);
}

function checkLinear({
  scale: givenScale,
  offset: givenOffset,
}: Unchecked): { scale: number; offset: number } | undefined {
  const scale = checkOptionalNumber("scale", givenScale);
  const offset = checkOptionalNumber("offset", givenOffset);
  if (scale === 0 || !Number.isFinite(scale ?? 1))
    throw new RangeError(`${WHERE}: scale must be finite and not 0, got ${scale}`);
  if (!Number.isFinite(offset ?? 0)) throw new RangeError(`${WHERE}: offset must be finite, got ${offset}`);
  return scale === undefined && offset === undefined ? undefined : { scale: scale ?? 1, offset: offset ?? 0 };
}

/**
 * NumPy's NaT is the one unsafe number that `missing` may be. NetCDF's fill value rounds to the same number, so a
 * cast that was given it refuses that long when it meets it.
 */
const LEAST_LONG = -0x8000000000000000;
const NETCDF_FILL = -9223372036854775806n;

function checkMissingLong({ name, Decoded }: NumberType, missing: number | bigint): bigint {
  if (Number.isInteger(missing) && !Number.isSafeInteger(missing) && missing !== LEAST_LONG)
    throw new RangeError(
      `${WHERE}: missing ${missing} is beyond the safe integers, so it may have been rounded; write it as a bigint, with an n after its digits`,
    );
  const long = typeof missing === "bigint" || Number.isInteger(missing) ? BigInt(missing) : undefined;
  const wrap = isSigned(Decoded.name) ? BigInt.asIntN : BigInt.asUintN;
  if (long !== undefined && long === wrap(64, long)) return long;
  throw new RangeError(`${WHERE}: missing ${missing} is not an integer within the range of ${name}`);
}

/** `missing` as the wire holds it. */
function checkMissing(
  wire: Coder,
  type: NumberType,
  Decoded: TypedArrayClass,
  value: unknown,
): number | bigint {
  const { range, Decoded: Raw } = type;
  if (!isFloat(Decoded.name))
    throw new TypeError(`${WHERE}: missing decodes to NaN, so it needs a float array, not ${Decoded.name}`);
  if (isBig(Raw.name) && typeof value === "bigint") return checkMissingLong(type, value);
  const missing = checkOptionalNumber("missing", value) as number;
  if (isBig(Raw.name)) return checkMissingLong(type, missing);
  const held =
    !range || isIntegerIn(missing, ...range) ? (wire.unbox(WHERE, [missing]) as number[])[0] : undefined;
  if (held !== undefined && Number.isFinite(held) === Number.isFinite(missing)) return held;
  throw new RangeError(
    `${WHERE}: missing ${missing} is not ${range ? anIntegerIn(range) : `within the range of ${wire.name}`}`,
  );
}

function castCoder(coder: Coder, Decoded: TypedArrayClass, given: Unchecked): Coder {
  const vector = asVector(coder);
  if (vector) return vector.around(castCoder(vector.inner, Decoded, given));
  const wire = numberTypeOf(coder);
  if (!wire || wire.name === "bool")
    throw new TypeError(
      `${WHERE}: expected a codec of numbers, got ${coder.name}${wire ? "; use uint8" : ""}`,
    );
  const linear = checkLinear(given);
  const { missing: givenMissing, clamp } = given;
  const missing = givenMissing === undefined ? Number.NaN : checkMissing(coder, wire, Decoded, givenMissing);
  return numberCoder(
    castType({
      wire,
      Decoded,
      scaling: { ...UNSCALED, ...linear, ...(typeof missing === "number" && { missing }) },
      missingLong: typeof missing === "bigint" ? missing : undefined,
      refusedLong: givenMissing === LEAST_LONG && typeof missing === "bigint" ? NETCDF_FILL : undefined,
      givenMissing: Number(givenMissing),
      hasScaleOrOffset: linear !== undefined,
      clamp: checkFlag(WHERE, "clamp", clamp),
    }),
  );
}

/**
 * The same bytes as values of another type: computed in doubles, then rounded once. A value that an integer
 * type cannot hold, or that would land on `missing`, is a RangeError when it is met.
 *
 * @example
 * const celsius = cast(int16, Float32Array, { scale: 0.01, missing: -999 });
 * console.log(celsius.decode(int16.encode([2050, -999]))); // Float32Array(2) [ 20.5, NaN ]
 *
 * const pcm = cast(int16, Float32Array, { scale: 2 ** -15, clamp: true }).with({ endian: "little" });
 * console.log(pcm.encode([0.5, 2])); // Uint8Array(4) [ 0, 64, 255, 127 ]
 */
export function cast<
  Wire extends Reading<number | bigint>,
  Made extends NumberArray,
  Given extends NumberArray,
>(
  codec: Wire,
  ArrayType: NumberArrayClass<Made, Given>,
  options?: CastOptions,
): CastCodec<Made, Given, SettingsOf<Wire>>;
export function cast<
  Wire extends Reading<(number | bigint)[]>,
  Made extends NumberArray,
  Given extends NumberArray,
>(
  vector: Wire,
  ArrayType: NumberArrayClass<Made, Given>,
  options?: CastOptions,
): VectorCodec<CastCodec<Made, Given, SettingsOf<Wire>>>;
export function cast<Wire extends AnyCodec, Made extends NumberArray, Given extends NumberArray>(
  unknownCodec: Wire & (unknown extends ValueOf<Wire> ? unknown : CodecOfNumbers),
  ArrayType: NumberArrayClass<Made, Given>,
  options?: CastOptions,
): UnknownCastCodec<Made, Given>;
export function cast(codec: unknown, ArrayType: unknown, options: unknown = {}): unknown {
  const { coder, own } = handleOf(WHERE, codec);
  const given = checkOptions(WHERE, options, ["scale", "offset", "missing", "clamp"]);
  return codecOf({ coder: castCoder(coder, checkArrayType(ArrayType), given), own });
}
