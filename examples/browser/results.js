// Puts what the worker found on the page.

import { callFor } from "./call.js";
import { counted, duration, exactly, grouped, speedRatio } from "./format.js";
import { drawImage } from "./image.js";
import { drawPlot } from "./plot.js";

export const element = (id) => document.getElementById(id);
export const setText = (id, text) => element(id).replaceChildren(text);

export function setResultsHidden(hidden) {
  for (const id of ["results", "code", "table"]) element(id).hidden = hidden;
}

/** While the page is busy, the last result is out of date. Its notes go, and its script cannot be copied. */
export function setBusy(busy) {
  document.querySelector("main").setAttribute("aria-busy", busy);
  element("copy").disabled = busy;
  element("progress").value = 0;
  if (!busy) return;
  for (const id of ["message", "needs-layout", "reason", "leftover"]) setText(id, "");
  setText("copy", "Copy");
}

function showFirstValues(first, areFloat32) {
  element("first").replaceChildren();
  for (const { offset, bytes, value } of first) {
    const row = element("first").insertRow();
    const hex = bytes.map((byte) => byte.toString(16).padStart(2, "0")).join(" ");
    for (const text of [offset, hex, exactly(value, areFloat32)]) row.insertCell().textContent = text;
  }
}

export function showResult(file, settings, { first, areFloat32, envelope, grid }) {
  const { count, leftover, firstRow, isTimed } = settings;
  setText("values", grouped(count));
  setText("nans", grouped(envelope.nans));
  setText(
    "leftover",
    leftover ? `Left out: ${counted(leftover, "byte")} at the end, too few for another value.` : "",
  );
  setText("call", callFor(file, settings));
  for (const id of ["ratio", "times", "loop"]) setText(id, isTimed ? "measuring…" : "not timed");
  setText("needs-layout", isTimed ? "" : "These are the plain bytes, until you choose a layout in the form.");
  showFirstValues(first, areFloat32);

  setResultsHidden(false);
  element("plot").hidden = !!grid;
  element("image").hidden = !grid;
  if (grid) drawImage(element("image"), grid, envelope, firstRow);
  else drawPlot(element("plot"), envelope, areFloat32);
}

export function showSpeed({ count, backend, time, loopTime, loop, reason }) {
  setText("ratio", speedRatio(time, loopTime));
  setText("reason", reason);
  setText(
    "times",
    `In this browser, for the first ${counted(count, "value")}, numwire took ${duration(time)} on its ${backend} backend. ` +
      `The loop below took ${duration(loopTime)}, and was the quickest of those we tried. ` +
      "Both were warmed up, and both filled an array that already existed, as decodeInto does.",
  );
  setText("loop", loop);
}
