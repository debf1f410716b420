// The rival packages, under the names that contenders use. Some need Node's Buffer, so browsers run none.

export { default as ieee754 } from "ieee754";
export * as iobuffer from "iobuffer";
export { SmartBuffer } from "smart-buffer";
