// scripts/build.js provides these: the module of each file of assembly/, compiled from embedded bytes or,
// for workerd, ahead of time.
declare module "numwire:wasm/*" {
  export function compile(): WebAssembly.Module;
}
