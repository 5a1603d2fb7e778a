import type { Job } from '../../store/records/jobs.ts';

/** A job as replies and events give it. */
export interface JobModel extends Pick<Job, 'id' | 'kind' | 'state' | 'attempts' | 'error' | 'path'> {
  /** The id of the upload that it is for. */
  file: number | null;
  modified: string;
}

export function jobModel({ id, kind, state, attempts, error, upload, path, changedAt }: Job): JobModel {
  const modified = new Date(changedAt).toISOString();
  return { id, kind, state, attempts, error, file: upload, path, modified };
}
