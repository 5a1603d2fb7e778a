import type { Finding } from './finding.ts';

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
