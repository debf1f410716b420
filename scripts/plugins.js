// The bundler's plugins: one embeds generated modules, and one escapes their strings.

/** Serves modules from strings. One that imports its own name gets the real package. */
export function provide(sources) {
  return {
    name: "provide",
    resolveId: (id, importer) => (id in sources && importer !== `\0${id}` ? `\0${id}` : null),
    load: (id) => (id.startsWith("\0") ? sources[id.slice(1)] : null),
  };
}

/** The bundler prints the wasm strings raw. As ASCII they survive any charset that a server claims. */
export const asciiOnly = {
  name: "ascii-only",
  generateBundle(_options, chunks) {
    const escaped = (char) => `\\x${char.charCodeAt(0).toString(16)}`;
    for (const chunk of Object.values(chunks))
      if (chunk.code) chunk.code = chunk.code.replace(/[\x7f-\xff]/g, escaped);
  },
};
