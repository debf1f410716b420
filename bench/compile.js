// Turns a loop, written once as source text, into the functions that are raced. Each is compiled from a
// source of its own, so it stays monomorphic and is the only closure of its code: V8 folds a closure's
// constants only then.

let compiled = 0;

const compile = (source, given) => new Function("given", `${source} // ${compiled++}`)(given);

/** Those of the given names that the body mentions. */
function namesIn(body, given) {
  const words = new Set(body.match(/\w+/g));
  return Object.keys(given).filter((name) => words.has(name));
}

/** The body as a function to which all that it is given are constants, so bounds checks and loads can go. */
export const closedOver = (body, given = {}) =>
  compile(`const { ${namesIn(body, given)} } = given; return () => { ${body} };`, given);

/**
 * The arguments wait in an array, where an engine that inlines the call cannot take them for constants.
 * The inner block lets a body that allocates declare a name that is also given.
 */
function withArguments(body, given) {
  const names = namesIn(body, given);
  return compile(
    `const loop = (${names}) => {{ ${body} }}; return () => loop(${names.map((_, at) => `given[${at}]`)});`,
    names.map((name) => given[name]),
  );
}

/** Both ways to write a loop. Neither wins everywhere, so a race runs both and counts the quicker. */
export const bothForms = (body, given) => [withArguments(body, given), closedOver(body, given)];
