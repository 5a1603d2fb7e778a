import { worded, type Phrase } from '../../formats/wording.ts';
import type { Omission } from '../files/listing.ts';
import { isFinal, type Refusal } from '../publishing/reasons.ts';
import { finding, type Finding } from './finding.ts';

// Written out in full, so that a search for a message finds where it is used.
const REASON_KEYS: Record<Refusal['kind'], string> = {
  source: 'problems.withheld.source',
  configuration: 'problems.withheld.configuration',
  secret: 'problems.withheld.secret',
  database: 'problems.withheld.database',
  log: 'problems.withheld.log',
  litter: 'problems.withheld.litter',
  serverFolder: 'problems.withheld.serverFolder',
  toolFolder: 'problems.withheld.toolFolder',
  excluded: 'problems.withheld.excluded',
  restricted: 'problems.withheld.restricted',
  backup: 'problems.withheld.backup',
  draft: 'problems.withheld.draft',
  never: 'problems.withheld.never',
  linkOut: 'problems.withheld.linkOut',
  linkLoop: 'problems.withheld.linkLoop',
  linkBroken: 'problems.withheld.linkBroken',
};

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
  const reason = worded(REASON_KEYS[refusal.kind], refusal.reason);
  const detail = `${subject} is not published, because it is ${refusal.reason}.${advise(refusal)}`;
  return worded('problems.check.withheld', detail, { reason });
}

export function fromOmission({ path, isFolder, refusal }: Omission): Finding {
  const kind = isLink(refusal) ? 'symbolic-link' : 'withheld';
  return finding(kind, isFolder ? `${path}/` : path, describeRefusal(refusal, 'It'));
}
