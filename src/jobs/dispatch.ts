export { JOBS_AT_ONCE } from './queue.ts';
