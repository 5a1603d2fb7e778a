/** Runs a job if it is still due. It never throws. */
export type RunJob = (id: number) => Promise<void>;

/** Hands jobs that are due to whoever has room for one. Being told of a job twice is harmless. */
export interface Dispatch {
  offer(ids: number[]): Promise<void>;
  /** Lets go of all that it holds. It can be offered jobs again. */
  stop(): Promise<void>;
}

export const JOBS_AT_ONCE: number = 2;

/** With SQLite, this instance is the only one. */
export function dispatchHere(run: RunJob): Dispatch {
  const running = new Set<number>();
  return {
    async offer(ids) {
      for (const id of ids) {
        if (running.size >= JOBS_AT_ONCE || running.has(id)) continue;
        running.add(id);
        void run(id).then(() => running.delete(id));
      }
    },
    stop: async () => undefined,
  };
}
