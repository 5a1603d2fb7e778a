import { detailOf, type Wording } from '../../formats/wording.ts';
import type { SiteError } from '../files/site-error.ts';

/** An error is something that a reader will meet. */
const SEVERITIES = {
  unreadable: 'error',
  configuration: 'error',
  'broken-link': 'error',
  'broken-image': 'error',
  'missing-file': 'error',
  'no-pages': 'error',
  'front-matter': 'warning',
  markdown: 'warning',
  encoding: 'warning',
  'unlisted-file': 'warning',
  'unknown-directive': 'warning',
  'server-code': 'warning',
  'unknown-skin': 'warning',
  date: 'warning',
  hidden: 'warning',
  'missing-title': 'warning',
  withheld: 'warning',
  rule: 'warning',
  'base-url': 'warning',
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
  /** The cause, for a screen. A check that an earlier version kept has none. */
  wording?: Wording;
}

export function finding(kind: Finding['kind'], file: string, wording: Wording, line?: number): Finding {
  const message = detailOf(wording);
  return { severity: SEVERITIES[kind], kind, file, line: line ?? null, message, cause: message, wording };
}

export function fromError(kind: Finding['kind'], { file, wording, line }: SiteError): Finding {
  return finding(kind, file, wording, line);
}

/** Puts the finding with others whose messages differ, but which the same change would mend. */
export function withCause(found: Finding, wording: Wording): Finding {
  return { ...found, cause: detailOf(wording), wording };
}

/** As scripts get it. */
export function withoutWording({ wording: _wording, ...found }: Finding): Finding {
  return found;
}

/** Findings that one change would mend. */
export interface FindingGroup {
  severity: Finding['severity'];
  kind: Finding['kind'];
  /** What is wrong, in words that hold for every one of the findings. */
  cause: string;
  findings: Finding[];
}

/** Errors come first, and then the causes that have the most findings. */
export function groupFindings(findings: readonly Finding[]): FindingGroup[] {
  const groups = new Map<string, FindingGroup>();
  for (const finding of findings) {
    const { severity, kind, cause } = finding;
    // A check that an earlier version kept has no causes.
    const group = { severity, kind, cause: cause || finding.message, findings: [] };
    const key = `${kind} ${group.cause}`;
    if (!groups.has(key)) groups.set(key, group);
    groups.get(key)?.findings.push(finding);
  }
  return [...groups.values()].sort(
    (a, b) => a.severity.localeCompare(b.severity, 'en') || b.findings.length - a.findings.length,
  );
}
