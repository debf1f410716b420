import dotnet from "../vectors/dotnet.json";
import java from "../vectors/java.json";
import numpy from "../vectors/numpy.json";

/** What test/vectors/check.js reports when all is well on a backend. */
export const passedOn = (backend) => ({
  backend,
  replayed: java.length + dotnet.length + numpy.length,
  wrong: [],
});
