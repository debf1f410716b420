const load = async (name) => (await fetch(`/test/vectors/${name}.json`)).json();

export const fetchVectors = async () => ({ java: await load("java"), dotnet: await load("dotnet") });
