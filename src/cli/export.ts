import { exportSite, type ExportOptions, type ExportReport } from '../export/export-site.ts';
import { loadSettings } from '../server/settings/settings.ts';
import { readArguments, type Command } from './command.ts';
import { counted, describeOmissions, toPlainLine } from './counts.ts';
import { setEngineFlags } from './engine-flags.ts';

const OPTIONS = {
  'base-url': { type: 'string' },
  formats: { type: 'string', default: 'html,json,xml,rss,md' },
  data: { type: 'string' },
  views: { type: 'string' },
  database: { type: 'string' },
  'follow-symlinks': { type: 'boolean' },
} as const;
const PLACES_SHOWN = 5;

const writeNumber = (number: number): string => number.toLocaleString('en');

const showProgress: ExportOptions['onProgress'] = (tally, { written, unchanged }) => {
  if (!tally) return console.error('Looking for what has changed.');
  const pages = `${writeNumber(tally.pages)} of ${counted(tally.total, 'page')}`;
  console.error(`Exporting: ${pages} and ${counted(written + unchanged, 'file')} so far.`);
};

function describePatterns({ patterns }: ExportReport): string[] {
  if (patterns.length === 0) return [];
  const places = patterns.slice(0, PLACES_SHOWN).map(({ file, line }) => `${file}:${line}`);
  const named = places.join(', ') + (patterns.length > PLACES_SHOWN ? ' and more' : '');
  return [
    `  Left out: ${counted(patterns.length, 'rule')} for many addresses, which only the host can follow (${named})`,
  ];
}

function writeReport(report: ExportReport, out: string, formats: string[], seconds: number): string[] {
  const { written, bytes, unchanged, removed } = report.files;
  const others = [
    counted(report.assets, 'asset'),
    `${counted(report.made, 'file')} of lists and feeds`,
    counted(report.redirects, 'redirect'),
  ];
  return [
    `Exported ${counted(report.pages, 'page')} as ${formats.join(', ')} to ${out} in ${seconds.toFixed(1)} s`,
    `  Besides:  ${others.join(', ')}`,
    `  Files:    ${writeNumber(written)} written (${(bytes / 1e6).toFixed(1)} MB), ${writeNumber(unchanged)} unchanged, ${writeNumber(removed)} removed`,
    ...describePatterns(report),
  ];
}

export const exportCommand: Command = async (args) => {
  const { values, words } = readArguments(args, OPTIONS, '<folder>', '<out>');
  const [folder = '', out = ''] = words;
  const { formats: written, ...given } = values;
  const formats = [...new Set(written.toLowerCase().match(/[^\s,.]+/g))];
  const settings = loadSettings(folder, given, process.env);
  setEngineFlags();
  console.error(toPlainLine(`Exporting ${settings.site.root}`));
  const report = await exportSite(settings, { out, formats, onProgress: showProgress });
  for (const warning of report.warnings) console.error(toPlainLine(`warning: ${warning}`));
  const lines = [
    ...writeReport(report, out, formats, process.uptime()),
    ...describeOmissions(report.omissions, settings.site.webcontent),
  ];
  console.log(lines.map(toPlainLine).join('\n'));
  if (report.failures.size === 0) return 0;
  const reasons = [...report.failures].map((failure) => toPlainLine(`  ${failure}`));
  console.error([`${counted(reasons.length, 'file')} could not be exported:`, ...reasons].join('\n'));
  return 1;
};
