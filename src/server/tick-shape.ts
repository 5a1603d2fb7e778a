import { executionAsyncResource } from 'node:async_hooks';

const kept = new Set<object>();

/**
 * Node makes an object for each `process.nextTick`, several a request. If a full garbage collection finds none
 * alive, as on an idle server, V8 forgets their shape and makes them four times as slowly from then on.
 */
export function keepTickShape(): void {
  if (kept.size === 0) process.nextTick(() => kept.add(executionAsyncResource()));
}
