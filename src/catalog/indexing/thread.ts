import { WHOLE_SITE } from '../../site/files/names.ts';
import { Site } from '../../site/site.ts';
import { isFault } from '../../store/database/errors.ts';
import { connect } from '../../store/open.ts';
import { parentThread } from '../../threads/standing-thread.ts';
import { yieldToRequests } from '../../threads/thread.ts';
import type { ReplacedExtent } from '../changes/patience.ts';
import { Indexer, UnavailableError } from './indexer.ts';
import type { IndexerReport, IndexerSetup, IndexerTask } from './messages.ts';

const RETRY_MS = 2000;
/** A scan is reported as done this long after its pages, even if the text of some documents is still being read. */
const DOCUMENT_PATIENCE_MS = 10_000;
const { setup, report, listen, leave } = parentThread<IndexerSetup, IndexerTask | 'stop', IndexerReport>();
const { site, location } = setup;
const isScan = (task: IndexerTask): boolean => task.paths.includes(WHOLE_SITE);

let waiting: IndexerTask[] = [];
let isBusy = false;
let isScanning = false;
let isStopping = false;
/** The whole folder is scanned at first and after a failure, since changes may have been missed. */
let mustScan = true;
/** Set while a scan has read its pages, and waits for its documents. */
let unfinishedScan: { seen: number; read: number; started: number; timer: NodeJS.Timeout } | undefined;
let replaced: ReplacedExtent = 'nothing';
let wake: (() => void) | undefined;
let logTimer: NodeJS.Timeout | undefined;

const index = await connect(location, 'index');
const records = await connect(location, 'records');
const indexer = new Indexer({
  site: new Site(site),
  index,
  records,
  onCommit: () => report({ type: 'committed' }),
  onProblem: (problem) => report({ type: 'problem', report: problem }),
  async onPause(seen) {
    if (isStopping) throw new Error('The indexer is stopping.');
    if (!isScanning) return;
    report({ type: 'progress', seen });
    // An edit does not wait for a long scan to end.
    isScanning = false;
    const edits = take((task) => !isScan(task));
    await perform(edits, update);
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

function listDeliberate(tasks: IndexerTask[]): string[] {
  return tasks.flatMap((task) => (task.isDeliberate ? task.paths : []));
}

async function update(tasks: IndexerTask[]): Promise<void> {
  const paths = tasks.flatMap((task) => task.paths);
  if (paths.length > 0) await indexer.update(paths, listDeliberate(tasks));
}

async function scan(tasks: IndexerTask[]): Promise<void> {
  const started = performance.now();
  isScanning = true;
  const isThorough = tasks.some((task) => task.isThorough);
  await indexer.scan(isThorough, listDeliberate(tasks)).finally(() => (isScanning = false));
  mustScan = false;
  // The server must not be ready before it knows this.
  reportReplaced(await indexer.recorder.findReplaced());
  const { seen, read } = indexer;
  unfinishedScan ??= { seen, read, started, timer: setTimeout(finishScan, DOCUMENT_PATIENCE_MS).unref() };
  if (!indexer.files.hasUnread) finishScan();
}

function finishScan(): void {
  if (!unfinishedScan) return;
  const { seen, read, started, timer } = unfinishedScan;
  unfinishedScan = undefined;
  clearTimeout(timer);
  report({ type: 'scanned', seen, read, seconds: (performance.now() - started) / 1000 });
}

/** Returns early when a task arrives, since an edit does not wait for a long document. */
async function readDocuments(): Promise<void> {
  await new Promise<void>((resolve, reject) => {
    wake = resolve;
    indexer.files.readSome().then(resolve, reject);
  });
  if (isStopping) return;
  await indexer.files.commitRead();
  if (!indexer.files.hasUnread) finishScan();
}

/** Logs the changes that were held back if that is due, and else has the thread woken when it will be. */
async function logIfDue(): Promise<void> {
  clearTimeout(logTimer);
  const due = await indexer.recorder.findDueTime();
  if (due === undefined) return;
  if (due <= Date.now()) return indexer.logHeldBack().then(() => reportReplaced('nothing'));
  logTimer = setTimeout(() => receive({ taskId: 0, paths: [] }), due - Date.now()).unref();
}

function reportReplaced(extent: ReplacedExtent): void {
  if (extent !== replaced) report({ type: 'replaced', extent: (replaced = extent) });
}

function fail(error: unknown): void {
  mustScan = true;
  clearTimeout(unfinishedScan?.timer);
  unfinishedScan = undefined;
  if (isStopping) return;
  const { message } = error as Error;
  reportReplaced(error instanceof UnavailableError ? 'most' : 'nothing');
  if (error instanceof UnavailableError) return report({ type: 'unavailable', message });
  report({ type: 'failed', message, isDamaged: isFault(error, 'damaged') });
  setTimeout(() => receive({ taskId: 0, paths: [WHOLE_SITE] }), RETRY_MS).unref();
}

async function work(): Promise<void> {
  isBusy = true;
  while (!isStopping && (waiting.length > 0 || (indexer.files.hasUnread && !mustScan))) {
    const tasks = take(() => true);
    await perform(tasks, mustScan || tasks.some(isScan) ? scan : update).catch(fail);
    if (!mustScan && !isStopping) await indexer.recorder.findReplaced().then(reportReplaced, fail);
    if (tasks.length > 0 && !mustScan) report({ type: 'caughtUp' });
    if (!mustScan && !isStopping) await logIfDue().catch(fail);
    if (indexer.files.hasUnread && !mustScan && waiting.length === 0 && !isStopping)
      await readDocuments().catch(fail);
  }
  if (!isStopping) {
    isBusy = false;
    return;
  }
  await Promise.all([indexer.files.close(), index.close(), records.close()]);
  leave();
}

function receive(message: IndexerTask | 'stop'): void {
  if (message === 'stop') isStopping = true;
  else waiting.push(message);
  wake?.();
  if (!isBusy) void work();
}

yieldToRequests();
listen(receive);
