/** Uses numwire in each way that a project can. The imports are dynamic, which gives bundlers chunks to make. */
export async function report() {
  const { useEntries } = await import("./entries.js");
  const { useClients } = await import("./clients.js");
  const { useReplaced } = await import("./replaced.js");
  const [ieee754, bswap] = [await import("numwire/ieee754"), await import("numwire/bswap")];
  return {
    entries: await useEntries(),
    dynamic: [typeof ieee754.default.read, typeof bswap.default],
    replaced: useReplaced(),
    clients: useClients(),
  };
}
