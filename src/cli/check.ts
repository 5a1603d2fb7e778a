import { openSite } from '../server/open-site.ts';
import { loadSettings } from '../settings/settings.ts';
import { checkSite, type CheckReport } from '../site/check/check.ts';
import { readArguments, type Command } from './command.ts';

const PROGRESS_MS = 1000;

const counted = (count: number, noun: string): string =>
  `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;

function writeReport({ pages, errors, warnings, findings }: CheckReport): string {
  const lines = findings.map(
    ({ file, line, severity, message }) => `${file}${line ? `:${line}` : ''}: ${severity}: ${message}`,
  );
  const total = `Checked ${counted(pages, 'page')}: ${counted(errors, 'error')}, ${counted(warnings, 'warning')}.`;
  // A page's text must not be able to drive the terminal.
  return [
    ...lines.map((line) => line.replace(/\p{Cc}/gu, ' ')),
    ...(lines.length > 0 ? [''] : []),
    total,
  ].join('\n');
}

export const check: Command = async (args) => {
  const { values, positionals } = readArguments(args, { json: { type: 'boolean' } }, ['<folder>']);
  let shownAt = Date.now();
  const report = checkSite(openSite(loadSettings(positionals[0] ?? '', {}, process.env)), (pages) => {
    if (Date.now() - shownAt < PROGRESS_MS) return;
    shownAt = Date.now();
    console.error(`Checking: ${counted(pages, 'page')} so far.`);
  });
  console.log(values.json ? JSON.stringify(report, undefined, 2) : writeReport(report));
  return report.errors > 0 ? 1 : 0;
};
