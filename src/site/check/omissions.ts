import { worded, type Phrase } from '../../formats/wording.ts';
import type { Omission } from '../files/listing.ts';
import { isFinal, type Refusal } from '../publishing/reasons.ts';
import { finding, type Finding } from './finding.ts';

function isLink({ kind }: Refusal): boolean {
  return kind === 'linkOut' || kind === 'linkLoop' || kind === 'linkBroken';
}

function advise(refusal: Refusal): string {
  if (refusal.kind === 'linkOut') return ' Use --follow-symlinks to publish it.';
  if (isLink(refusal) || isFinal(refusal) || refusal.kind === 'excluded') return '';
  return ' The "include" setting can publish it.';
}

/** A sentence or two, to follow one that names the file. */
export function describeRefusal(refusal: Refusal, subject: string = 'The file'): Phrase {
  const reason = worded(`problems.withheld.${refusal.kind}`, refusal.reason);
  const detail = `${subject} is not published, because it is ${refusal.reason}.${advise(refusal)}`;
  return worded('problems.check.withheld', detail, { reason });
}

export function fromOmission({ path, isFolder, refusal }: Omission): Finding {
  const kind = isLink(refusal) ? 'symbolic-link' : 'withheld';
  return finding(kind, isFolder ? `${path}/` : path, describeRefusal(refusal, 'It'));
}
