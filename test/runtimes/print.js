import { checkPackage } from "../vectors/check-package.js";

// The shells of JavaScriptCore and Hermes have `print` and no console.
const printLine = typeof console === "undefined" ? globalThis.print : console.log;

printLine(JSON.stringify(checkPackage()));
