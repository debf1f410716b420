import * as numwire from "numwire";
import * as dotnet from "numwire/dotnet";
import * as java from "numwire/java";
import { expect, test } from "vitest";
import { onEachBackend } from "../support/backends.ts";
import { differences, dotnetRunner, javaRunner } from "./calls.js";
import dotnetVectors from "./dotnet.json";
import javaVectors from "./java.json";
import numpyVectors from "./numpy.json";
import { numpyDifferences } from "./numpy-cases.js";

onEachBackend(() => {
  test("gives what a real JVM gave", () => {
    expect(differences(javaRunner(numwire, java), javaVectors)).toEqual([]);
  });

  test("gives what NumPy gave", () => {
    expect(numpyDifferences(numwire, numpyVectors)).toEqual([]);
  });

  test("gives what Mono gave", () => {
    expect(differences(dotnetRunner(numwire, dotnet), dotnetVectors)).toEqual([]);
  });
});

test("the replay notices a wrong result", () => {
  expect(differences(javaRunner(numwire, java), ["load x01 => ", "readByte => 2"])).toHaveLength(1);
  expect(
    numpyDifferences(numwire, [{ kind: "shuffled", size: 2, bytes: "01020304", planes: "01020304" }]),
  ).toHaveLength(1);
});
