import { checkBuilt } from "./built.js";
import { firstGlobals } from "./first-globals.js";

class Check extends AudioWorkletProcessor {
  constructor({ processorOptions }) {
    super();
    this.vectors = processorOptions;
  }

  process() {
    const result = checkBuilt(this.vectors);
    const addedGlobals = Reflect.ownKeys(globalThis).filter((name) => !firstGlobals.includes(name));
    this.port.postMessage({ ...result, addedGlobals: addedGlobals.map(String) });
    return false;
  }
}

registerProcessor("check", Check);
