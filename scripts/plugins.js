// What the build does to the bundled JavaScript, for speed, size and safe transport.

import { transformSync } from "esbuild";

/** Serves modules from strings. One that imports its own name gets the real package. */
export function provide(sources) {
  return {
    name: "provide",
    resolveId: (id, importer) => (id in sources && importer !== `\0${id}` ? `\0${id}` : null),
    load: (id) => (id.startsWith("\0") ? sources[id.slice(1)] : null),
  };
}

/**
 * Fields of the engine's own objects, which no user's minifier may rename. Copies of the package read each
 * other's, so add to the end, or else change the number in HANDLE (src/codec/coder.ts).
 */
const INTERNAL_FIELDS = `sourceSize targetSize conversion source target steps panes canFail kernel family twin
  repeat onRows where format first coder Decoded expected decoder encoder decodingOf mayReject alignment options
  count workspace leavesRows isRehearsal overlap isArena sizes traits lanes route chunk rows isWorthCopying
  trips lastTrip index start serves routine runSteps link room own maxCount type range create encodingOf`.split(
  /\s+/,
);

/** The steps' settings have a to d already. */
const LETTERS = "efghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ$_";
const shortName = (index) => LETTERS[index] ?? `e${index - LETTERS.length}`;

export const shortFields = {
  name: "short-fields",
  transform(code, id) {
    if (!id.endsWith(".ts")) return null;
    const mangleCache = Object.fromEntries(INTERNAL_FIELDS.map((name, index) => [name, shortName(index)]));
    const mangleProps = new RegExp(`^(${INTERNAL_FIELDS.join("|")})$`);
    const tsconfigRaw = { compilerOptions: { useDefineForClassFields: false } };
    return {
      code: transformSync(code, { loader: "ts", target: "es2022", tsconfigRaw, mangleProps, mangleCache })
        .code,
      moduleType: "js",
    };
  },
};

/** Rewrites a list such as "a, b as c", given each name and its alias. */
const eachBinding = (list, print) =>
  list
    .split(", ")
    .map((binding) => binding.split(" as "))
    .map(([name, alias = name]) => print(name, alias))
    .join(", ");

/**
 * V8 reads an imported or exported name through a cell on every use, even inside its own module, where it
 * would fold a constant. Giving each a constant of its own takes up to a third off a single-value call.
 */
export const constantBindings = {
  name: "constant-bindings",
  renderChunk(code, { name: entry, isEntry }, { format }) {
    if (format !== "es" || entry === "index") return null;
    return code
      .replace(/^import \{ (.+) \} from ("\.\/chunk.+");$/gm, (_, list, from) => {
        const imported = eachBinding(list, (name, alias) => `${name} as ${alias}$in`);
        return `import { ${imported} } from ${from};\nconst ${eachBinding(list, (_name, alias) => `${alias} = ${alias}$in`)};`;
      })
      .replace(/^export \{ (.+) \};$/m, (statement, list) => {
        if (isEntry) return statement;
        const constants = eachBinding(list, (name, alias) => `${alias}$out = ${name}`);
        return `const ${constants};\nexport { ${eachBinding(list, (_name, alias) => `${alias}$out as ${alias}`)} };`;
      });
  },
};

/** The bundler prints the wasm strings raw. As ASCII they survive any charset that a server claims. */
export const asciiOnly = {
  name: "ascii-only",
  generateBundle(_options, chunks) {
    const escaped = (char) => `\\x${char.charCodeAt(0).toString(16)}`;
    for (const chunk of Object.values(chunks)) chunk.code = chunk.code.replace(/[\x7f-\xff]/g, escaped);
  },
};
