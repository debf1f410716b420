import bswap from "bswap";
import ieee754, { read } from "ieee754";
import { IOBuffer } from "iobuffer";
import { IOBuffer as Replacement } from "numwire/iobuffer";
import dependency from "swapper";

/** Calls the replaced packages by their old names. */
export function useReplaced() {
  const bytes = Uint8Array.of(0x3f, 0xc0, 0, 0);
  const [imported, required] = [Uint16Array.of(1), Uint16Array.of(2)];
  bswap(imported);
  dependency.swap(required);
  return {
    ieee754: [ieee754.read(bytes, 0, false, 23, 4), read(bytes, 0, false, 23, 4)],
    isSameIOBuffer: IOBuffer === Replacement,
    bswap: [imported[0], required[0], bswap.ise],
  };
}
