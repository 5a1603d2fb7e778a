export interface CoordinatorEvents {
  /** This instance has become, or stopped being, the one that indexes. */
  leadership: [isLeader: boolean];
  /** From another instance. */
  message: [topic: string, payload: unknown];
  /** Messages may have been missed, in either direction. */
  reconnected: [];
}

/** How the instances that share a store keep in step. */
export interface Coordinator {
  readonly isLeader: boolean;
  on<Name extends keyof CoordinatorEvents>(
    name: Name,
    listener: (...event: CoordinatorEvents[Name]) => void,
  ): unknown;
  start(): Promise<void>;
  /** Tells the other instances. It never throws: after an outage, every instance gets `reconnected`. */
  announce(topic: string, payload?: unknown): Promise<void>;
  close(): Promise<void>;
}
