import type { SiteError } from '../files/site-error.ts';

/** An error is something that a reader will meet. */
const SEVERITIES = {
  unreadable: 'error',
  configuration: 'error',
  'broken-link': 'error',
  'broken-image': 'error',
  'missing-file': 'error',
  'unlisted-file': 'warning',
  'unknown-directive': 'warning',
  'server-code': 'warning',
  'unknown-skin': 'warning',
  date: 'warning',
  hidden: 'warning',
  'missing-title': 'warning',
  withheld: 'warning',
  'symbolic-link': 'warning',
} as const;

export interface Finding {
  severity: 'error' | 'warning';
  kind: keyof typeof SEVERITIES;
  /** Relative to the site's folder. */
  file: string;
  line: number | null;
  message: string;
  /** The message, in words that are the same for all findings that one change would mend. */
  cause: string;
}

export function finding(kind: Finding['kind'], file: string, message: string, line?: number): Finding {
  return { severity: SEVERITIES[kind], kind, file, line: line ?? null, message, cause: message };
}

export function fromError(kind: Finding['kind'], { file, message, line }: SiteError): Finding {
  return finding(kind, file, message, line);
}
