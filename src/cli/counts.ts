import { detailOf } from '../formats/wording.ts';
import { adviseOnStrayHtml, explainNoPages } from '../site/check/no-pages.ts';
import type { Omission } from '../site/files/listing.ts';
import type { Site } from '../site/site.ts';

/** A file's name or text must not be able to drive the terminal. */
export const toPlainLine = (line: string): string => line.replace(/\p{Cc}/gu, ' ');

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}

export function describeLinksLeftOut(count: number): string {
  return `${counted(count, 'symbolic link')} out of the folder. Use --follow-symlinks to follow such links.`;
}

/** The line that the start prints about a folder that has no pages, or whose Markdown files are not pages. */
export function describeMissingPages(site: Site): string[] {
  const reason = explainNoPages(site);
  if (reason) return [`  The folder has no pages. ${detailOf(reason)}`];
  const advice = adviseOnStrayHtml(site);
  return advice ? [`  ${detailOf(advice.wording)}`] : [];
}

/** The lines that the start prints about what it does not publish. */
export function describeOmissions(omissions: Omission[], webcontent: string): string[] {
  const links = omissions.filter(({ refusal }) => refusal.kind === 'linkOut');
  const withheld = omissions.filter(({ refusal }) => !refusal.kind.startsWith('link'));
  const folders = withheld.filter(({ isFolder }) => isFolder).length;
  const files = withheld.length - folders;
  const parts = [files && counted(files, 'file'), folders && counted(folders, 'folder')].filter(Boolean);
  const top = withheld.find(({ path }) => path === '.' || path === webcontent);
  const what = top ? `the whole site, because it is ${top.refusal.reason}` : parts.join(' and ');
  return [
    ...(what ? [`  Withheld: ${what}. Run "variorum check" on the folder for the list.`] : []),
    ...(links.length > 0 ? [`  Left out: ${describeLinksLeftOut(links.length)}`] : []),
  ];
}
