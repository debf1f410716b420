// Sessions of random calls on view buffers, buffered streams and seekable streams, for scripts.ts.

import { TOKENS } from "../vectors/calls.js";

const text = TOKENS.text.print;
const failed = (result) => result.startsWith("!");

/** `values` makes a random token for each kind of view. */
export function viewBuffers(random, values) {
  const { below, pick, many } = random;
  const index = () => below(12) - 1;
  const range = () => [below(2) ? "-" : index(), below(3), below(5)];
  return (call) => {
    const kind = pick(["Double", "Float", "Long", "Int", "Short", "Char"]);
    const moves = [
      () => ["put", ...many(below(2), index), values[kind]()],
      () => ["get", ...many(below(2), index)],
      () => ["putMany", ...range(), ...many(4 + below(3), values[kind])],
      () => ["getMany", ...range(), 4 + below(3)],
      () => [pick(["flip", "clear", "clear", "rewind", "mark", "reset", "compact", "duplicate", "slice"])],
      () =>
        pick([
          ["position", index()],
          ["limit", index()],
          ["slice", below(3), index()],
          ["putSlice", below(4), below(3)],
          ["equals", below(2)],
        ]),
    ];
    // Even bytes below 0x70 make no NaN, whose bits the JVM's own bulk copies may change.
    call(pick(["wrap", "direct"]), TOKENS.bytes.print(many(30 + below(40), () => below(3) * 0x30)));
    call("buffer", "order", pick(["BIG_ENDIAN", "LITTLE_ENDIAN"]));
    call("buffer", "position", below(9));
    call("asView", kind);
    call("buffer", "order", "BIG_ENDIAN");
    for (let step = 0; step < 20; step++) call("view", pick(moves)());
    call("buffer", "getBytes", 0, 30);
    call("bufferEquals", below(3));
  };
}

export function bufferedInput(random) {
  const { below, pick } = random;
  const moves = [
    () => ["mark", 99],
    () => ["reset"],
    () => [pick(["read", "readShort", "readInt"])],
    () => [pick(["readNBytes", "skipNBytes", "skipBytes"]), below(9)],
    () => ["readNBytesInto", 6, below(3), below(6)],
  ];
  return (call) => {
    call("modifiedUtf8", text(random.text(false)));
    call("buffered", random.bytes(below(60)), 1 + below(9));
    for (let step = 0; step < 14; step++) if (call(pick(moves)()) === "!EOFException") return;
    call("transferTo");
  };
}

/** Writes a value, and reads it back from where it began. */
function writeAndReadBack(call, seek, [write, read]) {
  const [start] = call("where").split(" ");
  if (failed(call(write))) return false;
  call("where");
  call(seek, start);
  return !failed(call(read));
}

export function randomAccessFile(random, exchanges) {
  const { below, pick } = random;
  return (call) => {
    const moves = [
      () => writeAndReadBack(call, "seek", pick(exchanges)()),
      () => call(pick(exchanges)()[0]),
      () => call(pick(["seek", "seek", "setLength", "skipBytes"]), below(60)),
      // After a failed read the JVM has consumed bytes and numwire has not.
      () =>
        failed(call(pick(["read", "readLine", "readInt", "readLong", "readUTF"]))) && call("seek", below(60)),
    ];
    call("file");
    for (let step = 0; step < 20; step++) {
      pick(moves)();
      call("where");
    }
    call("onDisk");
  };
}

export function seekableStream(random, exchanges, kinds) {
  const { below, pick } = random;
  const part = () => [below(3), below(5)];
  const letters = (count) => text(random.many(count, () => pick(["a", "é", "Ā", "€", "’"])).join(""));
  return (call) => {
    const moves = [
      () => writeAndReadBack(call, "setPosition", pick(exchanges)()),
      () =>
        writeAndReadBack(call, "setPosition", [
          ["writeCharsPart", letters(5), below(2), 3],
          pick(["peekChar", "read", ["readCharsInto", 3]]),
        ]),
      () => call(pick(["streamWrite", "writeBytesPart"]), random.bytes(5), part()),
      () => call("seek", below(50) - 25, below(3)),
      () => call(pick(["setPosition", "setLength"]), below(70) - 1),
      () => call("readInto", pick(["stream", "input"]), 5, part()),
      () =>
        !failed(call(pick(["readByte", "readInt16", "readInt64", ["readBytes", below(9)]]))) ||
        call("setPosition", below(60)),
    ];
    const kind = pick(kinds);
    call(
      kind === "file" ? "file" : "memory",
      pick(["utf-8", "utf-16le", "latin1", "ascii"]),
      kind === "fixed" ? random.bytes(50) : [],
    );
    // A write that fails halfway leaves its start behind in .NET and not in numwire, so the session ends.
    for (let step = 0; step < 16; step++) {
      if (pick(moves)() === false) return;
      call("where");
    }
    call("setPosition", 0);
    call("readBytes", 9999);
  };
}
