/** The page loads this module into the worklet before numwire. */
export const firstGlobals = Reflect.ownKeys(globalThis);
