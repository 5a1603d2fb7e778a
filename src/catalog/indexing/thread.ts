import { parentPort, workerData } from 'node:worker_threads';
import { WHOLE_SITE } from '../../site/files/names.ts';
import { Site } from '../../site/site.ts';
import { isFault } from '../../store/database/errors.ts';
import { connect } from '../../store/open.ts';
import { yieldToRequests } from '../../threads/thread.ts';
import { Indexer, UnavailableError } from './indexer.ts';
import type { IndexerReport, IndexerSetup, IndexerTask } from './messages.ts';

const RETRY_MS = 2000;
const { site, location } = workerData as IndexerSetup;
const report = (message: IndexerReport): void => parentPort?.postMessage(message);
const isScan = (task: IndexerTask): boolean => task.paths.includes(WHOLE_SITE);

let waiting: IndexerTask[] = [];
let isBusy = false;
let isScanning = false;
let isStopping = false;
/** At first, and after a failure, there may be changes that nobody will tell of. */
let mustScan = true;

const index = await connect(location, 'index');
const records = await connect(location, 'records');
const indexer = new Indexer({
  site: new Site(site),
  index,
  records,
  onCommit: () => report({ type: 'committed' }),
  onProblem: (problem) => report({ type: 'problem', report: problem }),
  async onPause(seen, read) {
    if (isStopping) throw new Error('The indexer is stopping.');
    if (!isScanning) return;
    report({ type: 'progress', seen, read });
    // An edit does not wait for a long scan to end.
    isScanning = false;
    await perform(
      take((task) => !isScan(task)),
      update,
    );
    isScanning = true;
  },
});

function take(isWanted: (task: IndexerTask) => boolean): IndexerTask[] {
  const taken = waiting.filter(isWanted);
  waiting = waiting.filter((task) => !isWanted(task));
  return taken;
}

async function perform(tasks: IndexerTask[], work: (tasks: IndexerTask[]) => Promise<void>): Promise<void> {
  if (tasks.length === 0) return;
  try {
    await work(tasks);
  } finally {
    report({ type: 'done', taskIds: tasks.map((task) => task.taskId) });
  }
}

function countDeliberate(tasks: IndexerTask[]): number {
  return tasks.flatMap((task) => (task.isDeliberate ? task.paths : [])).length;
}

function update(tasks: IndexerTask[]): Promise<void> {
  return indexer.update(
    tasks.flatMap((task) => task.paths),
    countDeliberate(tasks),
  );
}

async function scan(tasks: IndexerTask[]): Promise<void> {
  const started = performance.now();
  isScanning = true;
  await indexer
    .scan(
      tasks.some((task) => task.isThorough),
      countDeliberate(tasks),
    )
    .finally(() => (isScanning = false));
  mustScan = false;
  report({
    type: 'scanned',
    seen: indexer.seen,
    read: indexer.read,
    seconds: (performance.now() - started) / 1000,
  });
}

function fail(error: unknown): void {
  mustScan = true;
  if (isStopping) return;
  const { message } = error as Error;
  if (error instanceof UnavailableError) return report({ type: 'unavailable', message });
  report({ type: 'failed', message, isDamaged: isFault(error, 'damaged') });
  setTimeout(() => receive({ taskId: 0, paths: [WHOLE_SITE] }), RETRY_MS).unref();
}

async function work(): Promise<void> {
  isBusy = true;
  while (waiting.length > 0 && !isStopping) {
    const tasks = take(() => true);
    await perform(tasks, mustScan || tasks.some(isScan) ? scan : update).catch(fail);
  }
  if (!isStopping) {
    isBusy = false;
    return;
  }
  await Promise.all([index.close(), records.close()]);
  parentPort?.close();
}

function receive(message: IndexerTask | 'stop'): void {
  if (message === 'stop') isStopping = true;
  else waiting.push(message);
  if (!isBusy) void work();
}

yieldToRequests();
parentPort?.on('message', receive);
