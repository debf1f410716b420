import { FileInputStream, FileOutputStream } from "numwire/node";
import { report } from "./report.js";

/** The report, with the one entry point that a page cannot load. */
export async function reportWithFiles() {
  const output = new FileOutputStream("written.bin");
  output.write(Uint8Array.of(7));
  output.close();
  const input = new FileInputStream("written.bin");
  const node = input.read();
  input.close();
  return { ...(await report()), node };
}
