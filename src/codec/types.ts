import type { TypedArray } from "../support/typed-array.js";

export type { TypedArray };

export type IntegerArray = Exclude<TypedArray, Float32Array | Float64Array>;

/** Any buffer or view, at any offset, from any realm. */
export type Bytes = ArrayBufferLike | ArrayBufferView;

/** Any typed array or plain array, converted by value. `null` counts as 0 or false. */
export type Values<Input = number | bigint> = TypedArray | readonly (Input | null)[];

export type Endian = "big" | "little";

/** Which bits to write for a NaN: Java's, .NET's, or those that it has. */
export type NaNMode = "java" | "dotnet" | "preserve";

export interface NaNOptions {
  nan?: NaNMode | undefined;
}

export interface Options extends NaNOptions {
  endian?: Endian | undefined;
}

export interface OffsetOptions {
  /** The call acts as if it were given the bytes from here on. */
  byteOffset?: number | undefined;
}

export interface RangeOptions extends OffsetOptions {
  /** How many values to read. Further bytes are left alone, and too few are a RangeError. */
  count?: number | undefined;
}

/** The same kind of typed array over a buffer that may be shared. */
export type OverAnyBuffer<Decoded extends TypedArray> = ArraysByName[Decoded[typeof Symbol.toStringTag]];

type ArraysByName = { [Type in TypedArray as Type[typeof Symbol.toStringTag]]: Type };

/**
 * The methods of every codec. Options default to `{ endian: "big", nan: "java" }`. Methods throw a TypeError
 * for the wrong kind of argument, and a RangeError for a wrong size or a value that the type cannot hold.
 * Sizes are checked before anything is written.
 *
 * It decodes to `Decoded` or into `Target`, reads one `Value`, and encodes `Many` values or `One`.
 */
export interface CodecShape<Decoded, Target, Value, Many, One, Settings, Boxed = Many> {
  /** Bytes per value. */
  readonly size: number;
  /** Returns new bytes. */
  encode(values: Many, options?: Settings): Uint8Array<ArrayBuffer>;
  /** Returns the number of bytes written. `target` may be longer, and may overlap `values`. */
  encodeInto(values: Many, target: Bytes, options?: Settings | OffsetOptions): number;
  /** Returns a new array; `bytes` is neither changed nor aliased. */
  decode(bytes: Bytes, options?: Settings | RangeOptions): Decoded;
  /**
   * Returns the number of values written. `target` may be longer, and may overlap `bytes`.
   *
   * @example
   * const kept = new Int16Array(3);
   * console.log(int16.decodeInto(Uint8Array.of(0, 1, 0, 2), kept)); // 2
   * console.log(kept); // Int16Array(3) [ 1, 2, 0 ]
   */
  decodeInto(bytes: Bytes, target: Target, options?: Settings | RangeOptions): number;
  /** Reads the value at a byte offset. */
  read(bytes: Bytes, offset: number, options?: Settings): Value;
  /** Writes one value at a byte offset, and returns the next offset. */
  write(bytes: Bytes, offset: number, value: One, options?: Settings): number;
  /** Copies a decoded array to a plain one. */
  box(array: Target): Value[];
  /** Copies values to a decoded array, checked and rounded as `encode` would. */
  unbox(values: Boxed): Decoded;
  /**
   * The same codec with these options as its own. Only those given to a call on it come before them.
   *
   * @example
   * const int16LE = int16.with({ endian: "little" });
   * console.log(int16LE.encode([1])); // Uint8Array(2) [ 1, 0 ]
   */
  with(options: Settings): this;
}

/** Converts between one type of number and its bytes. */
export interface Codec<
  Decoded extends TypedArray = TypedArray,
  Value = number | bigint | boolean,
  Input = number | bigint,
  Settings = Options,
> extends CodecShape<Decoded, OverAnyBuffer<Decoded>, Value, Values<Input>, Input | null, Settings> {}

/** What `readArray` and `decodeStream` need of a codec. */
export interface Decoder<Decoded, Settings> {
  readonly size: number;
  decode(bytes: Bytes, options?: Settings | RangeOptions): Decoded;
}

/** What `writeArray` and `encodeStream` need of a codec. */
export interface Encoder<Many, Settings, Boxed = never> {
  readonly size: number;
  /** What this takes can be encoded too, as a record's row objects can. */
  unbox?(values: Boxed): unknown;
  encode(values: Many, options?: Settings): Uint8Array;
}

/** Any codec at all: one that is chosen at run time, or the bound of a function that is generic in its codec. */
export type AnyCodec = CodecShape<unknown, unknown, unknown, unknown, unknown, unknown>;

/** What a codec decodes to. */
export type DecodedOf<Of> = Of extends { decode(bytes: never): infer Decoded } ? Decoded : never;
export type TargetOf<Of> = Of extends { box(array: infer Target): unknown } ? Target : never;
export type ValueOf<Of> = Of extends { read(bytes: never, offset: never): infer Value } ? Value : never;
export type ManyOf<Of> = Of extends { encode(values: infer Many): unknown } ? Many : never;
export type BoxedOf<Of> = Of extends { unbox(values: infer Boxed): unknown } ? Boxed : never;
export type OneOf<Of> = Of extends { write(bytes: never, offset: never, value: infer One): unknown }
  ? One
  : never;
export type SettingsOf<Of> = Of extends { with(options: infer Settings): unknown } ? Settings : never;

/** A codec whose values are as wide as their bytes. A call that fails leaves the data as it was. */
export interface InPlaceCodec<
  Decoded extends TypedArray = TypedArray,
  Value = number | bigint | boolean,
  Input = number | bigint,
  Settings = Options,
> extends Codec<Decoded, Value, Input, Settings> {
  /**
   * Overwrites `bytes`, which must be aligned to `size`, and returns a view of the same memory.
   *
   * @example
   * const bytes = Uint8Array.of(0, 1, 0, 2);
   * const values = int16.decodeInPlace(bytes);
   * console.log(values, values.buffer === bytes.buffer); // Int16Array(2) [ 1, 2 ] true
   */
  decodeInPlace(bytes: Bytes, options?: Settings): OverAnyBuffer<Decoded>;
  /** Overwrites `array`, and returns a view of the same memory. */
  encodeInPlace(array: OverAnyBuffer<Decoded>, options?: Settings): Uint8Array;
}
