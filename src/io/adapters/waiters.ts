/** Settles its promise if that is due, and says whether it was. */
type Waiter = () => boolean;

/** The open promises of one stream. A program may hold any number of flushes, so each must cost the same. */
export class Waiters {
  readonly #queue: Waiter[] = [];
  /** How many at the front of the queue have settled. `shift` would move all the others. */
  #settled = 0;
  readonly #others = new Set<Waiter>();

  get hasQueue(): boolean {
    return this.#settled < this.#queue.length;
  }

  get isEmpty(): boolean {
    return !this.hasQueue && this.#others.size === 0;
  }

  /** A waiter that `queues` is asked only when those before it have settled, and must not call `settle`. */
  add(waiter: Waiter, queues: boolean): void {
    if (queues) this.#queue.push(waiter);
    else this.#others.add(waiter);
  }

  settle(): void {
    while (this.#queue[this.#settled]?.()) this.#settled++;
    if (2 * this.#settled > this.#queue.length) this.#settled -= this.#queue.splice(0, this.#settled).length;
    for (const settles of this.#others) if (settles()) this.#others.delete(settles);
  }
}
