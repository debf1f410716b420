// What our streams offer one another, beside their public methods. A caller's subclass may use any name, and a bundler
// keeps every class whose methods have symbols as keys. So each constructor sets this property, beside `READER` or `WRITER`.

/** @internal */
export const KIND: unique symbol = /* @__PURE__ */ Symbol("kind");

/**
 * `SourceKind` and `SinkKind` extend it.
 * @internal
 */
export interface StreamKind {
  /** The nearest class of ours. A class that redefines a method which `overrides` is asked about names itself. */
  readonly Class: { readonly prototype: object };
}

/**
 * Whether the program has replaced a method of one of our streams, in a subclass or on the object.
 * @internal
 */
export const overrides = (stream: { readonly [KIND]: StreamKind }, name: string): boolean =>
  Reflect.get(stream, name) !== Reflect.get(stream[KIND].Class.prototype, name);
