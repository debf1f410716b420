export { FileInputStream } from "./file-input-stream.js";
export { FileOutputStream } from "./file-output-stream.js";
export { FileMode, FileStream } from "./file-stream.js";
export { RandomAccessFile } from "./random-access-file.js";
