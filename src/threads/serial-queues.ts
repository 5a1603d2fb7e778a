/** Runs work that has the same name one piece at a time, in the order in which it came. */
export class SerialQueues {
  readonly #last = new Map<string, Promise<unknown>>();

  async take<Result>(name: string, work: () => Promise<Result>): Promise<Result> {
    const result = (this.#last.get(name) ?? Promise.resolve()).then(work);
    const ended = result.catch(() => undefined);
    this.#last.set(name, ended);
    await ended;
    if (this.#last.get(name) === ended) this.#last.delete(name);
    return result;
  }
}
