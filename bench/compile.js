// Contenders are written as source text, and each is compiled on its own. A loop then sees only its one
// layout, as a loop in a user's program does, and the same call can be made on any build of numwire.
//
// A contender is `{ code, setUp, collect }`, or just its `code`, which is the part that is timed. `setUp`
// runs once before it. `collect` fetches output that the contender keeps to itself, for the comparison.
// All three may use the names in `given`.

let compiled = 0;

function namesIn(source, given) {
  const words = new Set(source.match(/\w+/g));
  return Object.keys(given).filter((name) => words.has(name));
}

function compile(contender, given, defineRun) {
  const { code, setUp = "", collect = "" } = typeof contender === "string" ? { code: contender } : contender;
  // The number keeps the engine from sharing code, and what it has learnt, between equal sources.
  const source = `const { ${namesIn(`${setUp} ${code} ${collect}`, given)} } = given;
    ${setUp};
    ${defineRun(code, namesIn(code, given))}
    return { run, collect() { ${collect} } }; // ${compiled++}`;
  return new Function("given", source)(given);
}

/** Compiles a contender to which all that it is given are constants, so that bounds checks can go. */
export const closedOver = (contender, given = {}) =>
  compile(contender, given, (code) => `const run = () => { ${code} };`);

/** The arguments wait in an array, where an engine that inlines the call cannot take them for constants. */
const withArguments = (contender, given) =>
  compile(
    contender,
    given,
    (code, names) => `const args = [${names}], loop = (${names}) => {{ ${code} }};
      const run = () => loop(${names.map((_, index) => `args[${index}]`)});`,
  );

/** Both ways to write a loop. Neither wins everywhere, so both are timed and the quicker counts. */
export const bothForms = (contender, given) => [
  withArguments(contender, given),
  closedOver(contender, given),
];
