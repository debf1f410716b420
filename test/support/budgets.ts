const from = (entry, names) => `export { ${names} } from "numwire${entry}";`;

const PRIMITIVES =
  "int8, int16, uint16, int32, int64, float32, float64, bool, encodeBitField, decodeBitField";

const EVERYTHING = ["", "java", "dotnet", "stream"]
  .map((entry) => `export * as ${entry || "root"} from "numwire${entry && `/${entry}`}";`)
  .join("");

/**
 * A name, a module, and its most bytes once esbuild has minified it and it is gzipped. Each budget is a little above
 * today's size, so that growth is a decision and not an accident.
 */
export const BUDGETS = [
  ["float64", from("", "float64"), 11_600],
  ["unpackIntegers", from("", "unpackIntegers"), 8700],
  ["cast with int16", from("", "cast, int16"), 25_200],
  ["record with int16", from("", "record, int16"), 20_700],
  ["Java's eight primitives with the bit field", from("", PRIMITIVES), 15_900],
  ["Java's Double and Float", from("/java", "Double, Float"), 1500],
  ["DataOutputStream", from("/java", "DataOutputStream"), 12_000],
  ["DataInputStream", from("/java", "DataInputStream"), 12_800],
  ["AsyncDataInputStream", from("/java", "AsyncDataInputStream"), 16_000],
  ["ByteBuffer", from("/java", "ByteBuffer"), 19_300],
  ["BinaryWriter", from("/dotnet", "BinaryWriter"), 15_500],
  ["BinaryReader", from("/dotnet", "BinaryReader"), 16_600],
  ["MemoryStream", from("/dotnet", "MemoryStream"), 5200],
  ["BitConverter", from("/dotnet", "BitConverter"), 3200],
  ["decodeStream", from("/stream", "decodeStream"), 3200],
  ["ieee754", `export * from "numwire/ieee754"; ${from("/ieee754", "default")}`, 1000],
  ["everything together", EVERYTHING, 83_000],
];
