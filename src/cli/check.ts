import { openSite } from '../server/open-site.ts';
import { loadSettings } from '../server/settings/settings.ts';
import { checkSite, type CheckReport } from '../site/check/check.ts';
import { groupFindings, withoutWording, type Finding, type FindingGroup } from '../site/check/finding.ts';
import { REASONS } from '../site/publishing/reasons.ts';
import { readArguments, type Command } from './command.ts';
import { counted, describeLinksLeftOut, toPlainLine } from './counts.ts';

const OPTIONS = {
  json: { type: 'boolean' },
  'follow-symlinks': { type: 'boolean' },
  'base-url': { type: 'string' },
} as const;
const PROGRESS_MS = 1000;
const PLACES_SHOWN = 3;

function writePlace({ file, line }: Finding): string {
  return line ? `${file}:${line}` : file;
}

function writeGroup({ severity, kind, cause, findings }: FindingGroup): string[] {
  if (findings.length === 1) return findings.map((one) => `${writePlace(one)}: ${severity}: ${one.message}`);
  // Whoever decides what to publish, or moves a site's rules, needs every place.
  const shown = kind === 'withheld' || kind === 'rule' ? findings : findings.slice(0, PLACES_SHOWN);
  const rest = findings.length - shown.length;
  return [
    `${severity}, in ${counted(findings.length, 'place')}: ${cause}`,
    ...shown.map((one) => `    ${writePlace(one)}`),
    ...(rest > 0 ? [`    and ${rest.toLocaleString('en')} more, which --json lists`] : []),
  ];
}

function writeReport({ pages, errors, warnings, findings }: CheckReport): string {
  const lines = groupFindings(findings).flatMap(writeGroup).map(toPlainLine);
  const links = findings.filter(
    ({ kind, cause }) => kind === 'symbolic-link' && cause.includes(REASONS.linkOut),
  );
  return [
    ...lines,
    ...(lines.length > 0 ? [''] : []),
    ...(links.length > 0 ? [`Left out ${describeLinksLeftOut(links.length)}`] : []),
    `Checked ${counted(pages, 'page')}: ${counted(errors, 'error')}, ${counted(warnings, 'warning')}.`,
  ].join('\n');
}

export const check: Command = async (args) => {
  const { values, word: folder } = readArguments(args, OPTIONS, '<folder>');
  const settings = loadSettings(
    folder,
    { followSymlinks: values['follow-symlinks'], baseUrl: values['base-url'] },
    process.env,
  );
  let shownAt = Date.now();
  const report = checkSite(openSite(settings), (pages) => {
    if (Date.now() - shownAt < PROGRESS_MS) return;
    shownAt = Date.now();
    console.error(`Checking: ${counted(pages, 'page')} so far.`);
  });
  const findings = report.findings.map(withoutWording);
  console.log(values.json ? JSON.stringify({ ...report, findings }, undefined, 2) : writeReport(report));
  return report.errors > 0 ? 1 : 0;
};
