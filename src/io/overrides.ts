/**
 * Our own streams have this getter. It gives the prototype of the nearest class of ours, so each class that
 * redefines a method which `overrides` is asked about has it too.
 * @internal
 */
export const OWN_METHODS: unique symbol = /* @__PURE__ */ Symbol("ownMethods");

/** @internal */
export interface OwnStream {
  readonly [OWN_METHODS]: object;
}

/**
 * Whether the program has replaced a method of one of our streams, in a subclass or on the object.
 * @internal
 */
export const overrides = (stream: OwnStream, name: string): boolean =>
  Reflect.get(stream, name) !== Reflect.get(stream[OWN_METHODS], name);
