/** An asynchronous input behind one set of calls. */
export interface Chunks {
  /** Called within every read that may have to wait, before anything else can happen to the input. */
  begin?(): void;
  next(): Promise<{ done?: boolean | undefined; value?: unknown }>;
  /** Lets go of the input. It settles even while a `next` is waiting. */
  cancel(): Promise<unknown>;
  /** Whether a new reader of the same input would start afresh, rather than go on from here. */
  startsAfresh?(): boolean;
}
