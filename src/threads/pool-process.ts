/** What a pool's own process runs. */
import runJob, { type JobCall } from './pool-thread.ts';

// A terminal or a service manager signals all processes, but the server may still need this one to finish.
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => undefined);
process.on('disconnect', () => process.exit());
process.on('message', ([number, call]: [number, JobCall]) => {
  void runJob(call).then((answer) => process.connected && process.send?.([number, answer]));
});
