import { chosenSettings } from "./choice.js";
import { counted } from "./format.js";
import { layoutOf } from "./layouts.js";
import { element, setBusy, setResultsHidden, setText, showResult, showSpeed } from "./results.js";
import { doublesSample, gridSample, wavSample } from "./samples.js";
import { TYPES } from "./types.js";

const SAMPLES = { "grid-sample": gridSample, "wav-sample": wavSample, "doubles-sample": doublesSample };
/** A typed setting applies after this pause, so that half a number is not taken for a mistake. */
const TYPING_PAUSE_MS = 400;
/** Once one of these is edited, the values are no longer those of the chosen field. */
const FIELD_CONTROLS = ["type", "endian", "offset", "channels", "stride"];
const form = element("choices");

/** The open file and its layout. */
let current;
let worker;
let typingTimer;

function startAfresh() {
  clearTimeout(typingTimer);
  worker?.terminate();
  setBusy(true);
}

function fail(message) {
  setText("message", message);
  setResultsHidden(true);
  setBusy(false);
}

function decode({ isTimed = true } = {}) {
  startAfresh();
  const { file } = current;
  const texts = Array.from(form.querySelectorAll("input, select"), ({ id, value }) => [id, value.trim()]);
  try {
    const settings = { ...chosenSettings(Object.fromEntries(texts), file.size), isTimed };
    // A new worker for each run can be stopped at once, and has compiled no loop for other settings.
    worker = new Worker(new URL("./decode.worker.js", import.meta.url), { type: "module" });
    worker.addEventListener("error", () => fail("The decoder could not be started."));
    worker.addEventListener("message", ({ data: { progress, result, speed, error } }) => {
      if (progress) element("progress").value = progress;
      if (result) {
        showResult(file, settings, result);
        setBusy(false);
      }
      if (speed) showSpeed(speed);
      if (error) fail(error);
    });
    worker.postMessage({ file, settings });
  } catch (error) {
    fail(error.message);
  }
}

/** Sets the controls that `choices` names, and clears all the others. */
function fillIn(choices) {
  form.reset();
  for (const [id, value] of Object.entries(choices)) element(id).value = value ?? "";
}

async function open({ file, layout }, sampleId) {
  const opened = { file, layout };
  current = opened;
  startAfresh();
  setResultsHidden(true);
  form.inert = true; // until it is filled in for this file
  setText("name", `${file.name}, ${counted(file.size, "byte")}`);
  setText("about", "");
  for (const id of Object.keys(SAMPLES)) element(id).setAttribute("aria-pressed", id === sampleId);
  URL.revokeObjectURL(element("save").href);
  Object.assign(element("save"), { href: URL.createObjectURL(file), download: file.name, hidden: !sampleId });

  opened.layout ??= await layoutOf(file);
  if (current !== opened) return; // another file was opened meanwhile
  const { about, isWarning = false, isUnknown, choices, fields = [] } = opened.layout;
  setText("about", about);
  element("about").classList.toggle("warning", isWarning);
  element("field").replaceChildren(...fields.map(({ name }, index) => new Option(name, index)));
  element("field-choice").hidden = fields.length === 0;
  fillIn(choices);
  form.inert = false;
  decode({ isTimed: !isUnknown });
}

async function copyCall() {
  try {
    await navigator.clipboard.writeText(element("call").textContent);
    setText("copy", "Copied");
  } catch {
    // Only a secure page may use the clipboard, and a phone on the local network gets plain HTTP.
    getSelection().selectAllChildren(element("call"));
    setText("copy", "Selected");
  }
}

element("type").append(...TYPES.map((name) => new Option(name)));
element("copy").addEventListener("click", copyCall);
for (const [id, make] of Object.entries(SAMPLES))
  element(id).addEventListener("click", () => open(make(), id));

form.addEventListener("submit", (event) => event.preventDefault());
form.addEventListener("input", ({ target }) => {
  const { id, value } = target;
  if (id === "field") fillIn({ ...current.layout.fields[value].choices, field: value });
  if (FIELD_CONTROLS.includes(id)) element("field").selectedIndex = -1;
  startAfresh();
  typingTimer = setTimeout(decode, target instanceof HTMLInputElement ? TYPING_PAUSE_MS : 0);
});

element("open").addEventListener("click", () => element("file").click());
element("file").addEventListener("change", ({ target }) => {
  const [file] = target.files;
  target.value = ""; // so that choosing the same file again counts as a change
  if (file) open({ file });
});
addEventListener("dragover", (event) => event.preventDefault());
addEventListener("drop", (event) => {
  event.preventDefault();
  const [file] = event.dataTransfer.files;
  if (file) open({ file });
});

open(gridSample(), "grid-sample");
