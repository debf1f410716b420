// The rival packages, under the names that contenders use. Some need Node's Buffer, so browsers run none.

export { default as avsc } from "avsc";
export { Parser } from "binary-parser";
export { default as ieee754 } from "ieee754";
export * as iobuffer from "iobuffer";
export { Packr } from "msgpackr";
export { SmartBuffer } from "smart-buffer";
