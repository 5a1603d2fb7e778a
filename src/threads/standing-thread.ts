import { parentPort, Worker, workerData } from 'node:worker_threads';
import { markAsBackground, type ThreadOptions } from './thread.ts';

export interface StandingThreadOptions<Setup, Report> extends ThreadOptions {
  setup: Setup;
  onReport: (report: Report) => void;
  onCrash: (error: Error) => void;
}

export interface StandingThread<Order> {
  send: (order: Order) => void;
  exited: Promise<unknown>;
}

/** What the module of a standing thread has of the thread that started it. */
export interface ParentThread<Setup, Order, Report> {
  setup: Setup;
  report: (report: Report) => void;
  listen: (receive: (order: Order) => void) => void;
  /** Stops listening, so that the thread ends when it has nothing left to do. */
  leave: () => void;
}

/** Starts a thread that stays, keeps its own order of work and reports as it goes. For single jobs, use a pool. */
export function startStandingThread<Setup, Order, Report>(
  options: StandingThreadOptions<Setup, Report>,
): StandingThread<Order> {
  const { module, setup, heap, onReport, onCrash } = options;
  const worker = new Worker(module.url, {
    execArgv: module.execArgv,
    workerData: setup,
    resourceLimits: heap,
  });
  worker.on('message', onReport).on('error', onCrash);
  return {
    send: (order) => worker.postMessage(order),
    exited: new Promise((resolve) => worker.once('exit', resolve)),
  };
}

export function parentThread<Setup, Order, Report>(): ParentThread<Setup, Order, Report> {
  markAsBackground();
  return {
    setup: workerData as Setup,
    report: (report) => parentPort?.postMessage(report),
    listen: (receive) => void parentPort?.on('message', receive),
    leave: () => parentPort?.close(),
  };
}
