// `mark` and `reset` of Java's InputStream, for a stream that has none of its own.

import { namedError } from "../errors.js";
import { peek } from "../read/bulk-reads.js";
import type { SourceBuffer } from "../read/source-buffer.js";
import type { Seekable } from "../seekable/seekable.js";

export interface Marks {
  markSupported(): boolean;
  mark(readLimit?: number): void;
  reset(): void;
}

export const NO_MARKS: Marks = {
  markSupported: () => false,
  mark() {},
  reset() {
    throw namedError("IOException", "reset: mark/reset not supported; read through a BufferedInputStream");
  },
};

/** As in a ByteArrayInputStream, the mark is at the start at first, and has no limit. */
export function marksByPosition(stream: Seekable): Marks {
  let marked = 0;
  return {
    markSupported: () => true,
    mark() {
      if (!stream.isClosed) marked = stream.position();
    },
    reset: () => stream.seek(marked),
  };
}

export const hasMarks = (source: object): source is Marks =>
  ["markSupported", "mark", "reset"].every((name) => typeof Reflect.get(source, name) === "function");

/** A source's own marks. After a failed read or a lone CR, the source is ahead of `buffer` by a few bytes. */
export function marksBehind(buffer: SourceBuffer, source: Marks): Marks {
  const { reader } = buffer;
  let marked = { offset: 0, unread: new Uint8Array(0) };
  return {
    markSupported: () => source.markSupported(),
    mark(readLimit) {
      marked = { offset: reader.offset, unread: peek(reader, 0, buffer.arrived).slice() };
      source.mark(readLimit);
    },
    reset() {
      buffer.checkOpen();
      source.reset();
      reader.has(0);
      buffer.discard();
      buffer.append(marked.unread);
      reader.origin += marked.offset - reader.offset;
      reader.seeks++;
    },
  };
}
