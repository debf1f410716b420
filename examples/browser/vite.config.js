// The page reads headers with the manual's own code: "recipe:read-wav.mjs" is the code block of that name in docs/.

import { readdirSync, readFileSync } from "node:fs";

const DOCS = new URL("../../docs/", import.meta.url);

function recipe(file) {
  const pages = readdirSync(DOCS).filter((name) => name.startsWith("recipes"));
  const manual = pages.map((page) => readFileSync(new URL(page, DOCS), "utf8")).join("\n");
  const block = [...manual.matchAll(/^```js (\S+)\r?\n(.*?)^```/gms)].find(([, name]) => name === file);
  if (!block) throw new Error(`no recipe in docs/ is named ${file}`);
  return block[2];
}

export default {
  plugins: [
    {
      name: "recipes",
      resolveId: (id) => (id.startsWith("recipe:") ? `\0${id}` : undefined),
      load: (id) => (id.startsWith("\0recipe:") ? recipe(id.split(":")[1]) : undefined),
    },
  ],
};
