// The calls on view buffers, buffered streams and seekable streams. calls.js has the notation.

const ARRAYS = {
  Double: Float64Array,
  Float: Float32Array,
  Long: BigInt64Array,
  Int: Int32Array,
  Short: Int16Array,
  Char: Uint16Array,
};

/** `tokenOf` gives the token type for the name of a kind of view. */
export function viewCalls(state, tokenOf) {
  const status = () => {
    const { view } = state;
    return [view.position(), view.limit(), view.capacity(), view.isDirect(), view.order()].join(" ");
  };
  const bulk = (name, array, [index, offset, length]) =>
    state.view[name](...(index === "-" ? [] : [+index]), array, +offset, +length);
  // In arrays, chars are their codes.
  const elementOf = () => tokenOf(state.kind === "Char" ? "Int" : state.kind);

  const calls = {
    get: (...tokens) => tokenOf(state.kind).print(state.view.get(...tokens.map(Number))),
    put(...tokens) {
      state.view.put(
        ...tokens.slice(0, -1).map(Number),
        tokenOf(state.kind).parse(tokens[tokens.length - 1]),
      );
    },
    putMany(...tokens) {
      bulk("put", ARRAYS[state.kind].from(tokens.slice(3), elementOf().parse), tokens);
    },
    getMany(...tokens) {
      const values = new ARRAYS[state.kind](+tokens[3]);
      bulk("get", values, tokens);
      return `${Array.from(values, elementOf().print)} ${status()}`;
    },
    putSlice(index, length) {
      state.view.put(state.view.slice(+index, +length));
    },
    equals: (index) =>
      state.view.equals(
        state.view.slice(+index, Math.min(state.view.remaining(), state.view.limit() - index)),
      ),
  };
  return {
    asView(kind) {
      Object.assign(state, { kind, view: state.buffer[`as${kind}Buffer`]() });
      return status();
    },
    view(name, ...tokens) {
      if (calls[name]) return calls[name](...tokens) ?? status();
      state.view = state.view[name](...tokens.map(Number));
      return status();
    },
  };
}

/** `files` is numwire/node with the `path` of a scratch file, where there is one. */
export function javaStreamCalls(java, files, state, { bytes, text }) {
  return {
    buffered(token, size) {
      const all = new java.ByteArrayInputStream(bytes.parse(token));
      state.buffered = new java.BufferedInputStream(
        { read: (buffer, offset, length) => all.read(buffer, offset, Math.min(length, 3)) },
        +size,
      );
      state.input = new java.DataInputStream(state.buffered);
    },
    mark: (limit) => state.buffered.mark(+limit),
    reset: () => state.buffered.reset(),
    readNBytes: (count) => bytes.print(state.input.readNBytes(+count)),
    readNBytesInto(size, offset, length) {
      const target = new Uint8Array(+size);
      return `${state.input.readNBytes(target, +offset, +length)} ${bytes.print(target)}`;
    },
    skipNBytes: (count) => state.input.skipNBytes(+count),
    transferTo() {
      const sink = new java.ByteArrayOutputStream();
      return `${state.input.transferTo(sink)} ${bytes.print(sink.toByteArray())} ${text.print(sink.toString("US-ASCII"))}`;
    },
    modifiedUtf8(token) {
      const encoded = java.encodeModifiedUtf8(text.parse(token));
      return `${bytes.print(encoded)} ${text.print(java.decodeModifiedUtf8(encoded))}`;
    },
    file() {
      state.file?.close();
      state.input = state.output = state.file = new files.RandomAccessFile(files.path, "rw");
      state.file.setLength(0);
    },
    seek: (position) => state.file.seek(+position),
    setLength: (length) => state.file.setLength(+length),
    where: () => `${state.file.getFilePointer()} ${state.file.length()}`,
    onDisk() {
      const input = new files.FileInputStream(files.path);
      const all = input.readAllBytes();
      input.close();
      return bytes.print(all);
    },
  };
}

export function dotnetStreamCalls(dotnet, files, state, { bytes, text }, tokenOf) {
  const { BinaryReader, BinaryWriter, BitConverter, MemoryStream } = dotnet;
  const open = (encoding, make) => {
    state.stream?.close();
    state.stream = make();
    state.output = new BinaryWriter(state.stream, { encoding });
    state.input = new BinaryReader(state.stream, { encoding, leaveOpen: true });
  };
  return {
    memory: (encoding, token) => open(encoding, () => new MemoryStream(token && bytes.parse(token))),
    file: (encoding) => open(encoding, () => new files.FileStream(files.path, files.FileMode.Create)),
    seek: (offset, origin) => state.output.seek(+offset, +origin),
    setPosition(position) {
      state.input.baseStream.position = +position;
    },
    setLength: (length) => state.stream.setLength(+length),
    where: () => `${state.stream.position} ${state.stream.length}`,
    streamWrite: (token, index, count) => state.stream.write(bytes.parse(token), +index, +count),
    writeBytesPart: (token, index, count) => state.output.writeBytes(bytes.parse(token), +index, +count),
    writeCharsPart: (token, index, count) =>
      state.output.writeChars(text.parse(token).split(""), +index, +count),
    readInto(from, size, index, count) {
      const target = new Uint8Array(+size);
      return `${state[from].read(target, +index, +count)} ${bytes.print(target)}`;
    },
    readCharsInto(count) {
      const target = new Array(+count + 1).fill("-");
      return `${state.input.read(target, 1, +count)} ${text.print(target.join(""))}`;
    },
    peekChar: () => state.input.peekChar(),
    read: () => state.input.read(),
    convert(type, token) {
      const encoded = BitConverter[`get${type}Bytes`](tokenOf(type).parse(token));
      return `${BitConverter.toString(encoded)} ${tokenOf(type).print(BitConverter[`to${type}`](Uint8Array.of(0, ...encoded), 1))}`;
    },
  };
}
