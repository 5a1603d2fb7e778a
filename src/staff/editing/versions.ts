import { Problem } from '../../formats/problem.ts';
import type { Wording } from '../../formats/wording.ts';
import { toVersion } from '../../site/pages/version.ts';
import type { Draft } from '../../store/records/drafts.ts';
import { phrase } from '../phrase.ts';
import type { Conflict } from './choices.ts';
import { exists, type Side, type PageTexts } from './page-state.ts';
import type { Timing } from './publishing.ts';

/** Which version a write is based on. */
export interface Basis {
  /** Any of these. `*` is the latest. */
  versions: string[];
  /** `*` is the published version, even where there is a draft. */
  prefersPublished: boolean;
}

/** The version that a writer has named, taken apart. */
export interface Named {
  side: Side;
  /** The version of its text alone. */
  hash: string;
  timing: Timing;
  isCurrent: boolean;
}

/** What a writer must see before the write can be made. */
export interface Question {
  /** Where the write would go. */
  side: Side;
  conflicts: Conflict[];
  /** A draft that the write would publish or reschedule, the text that the writer knew, and whether they set a time. */
  unseen?: { draft: Draft; known: string | undefined; isTimeChosen: boolean };
  /** Who has discarded the draft that the write would publish. */
  discarder?: string;
}

export class StaleProblem extends Problem {
  readonly question: Question | undefined;

  constructor(version: string, question?: Question, wording: Wording = phrase('problems.edit.stale')) {
    const conflicts = question?.conflicts.length ? question.conflicts : undefined;
    super(412, wording, { members: { version, conflicts } });
    this.question = question;
  }
}

/** A draft's version never passes for a published one, and changes with its time. */
export function toDraftVersion({ text, publishAt }: Pick<Draft, 'text' | 'publishAt'>): string {
  return `${toVersion(text)}-${publishAt ?? 'draft'}`;
}

/** The version of the published text or of the draft. If the page lacks that one, it is the version of the other. */
export function versionOf({ published, draft }: PageTexts, side: Side): string {
  const isDraft = draft !== undefined && (side === 'draft' || published === undefined);
  return isDraft ? toDraftVersion(draft) : toVersion(published ?? '');
}

function readVersion(texts: PageTexts, version: string): Named {
  const { published, draft } = texts;
  const [hash = '', mark] = version.split('-');
  const isPublished = published !== undefined && hash === toVersion(published);
  if (mark !== undefined) {
    // A draft that has been published since has the same text still.
    const isCurrent = draft ? version === toDraftVersion(draft) : isPublished;
    return { side: 'draft', hash, timing: Number(mark) || 'never', isCurrent };
  }
  // Up to 0.2.0, a draft's version was that of its text.
  const isDraft = !isPublished && draft !== undefined && hash === toVersion(draft.text);
  if (isDraft) return readVersion(texts, toDraftVersion(draft));
  return { side: 'published', hash, timing: 'now', isCurrent: isPublished };
}

/** Reads the versions that a write names, and gives one that is current, or else the first. */
export function nameVersion(texts: PageTexts, { versions, prefersPublished }: Basis): Named {
  if (!exists(texts)) throw new Problem(412, phrase('problems.edit.deleted'));
  const latest = versionOf(texts, prefersPublished ? 'published' : 'draft');
  const all = versions.map((version) => readVersion(texts, version === '*' ? latest : version));
  const named = all.find(({ isCurrent }) => isCurrent) ?? all[0];
  if (!named) throw new Problem(428, phrase('problems.edit.noVersion'));
  return named;
}

/** For a write that cannot be merged. */
export function requireCurrent(texts: PageTexts, basis: Basis): Named {
  const named = nameVersion(texts, basis);
  if (!named.isCurrent) throw new StaleProblem(versionOf(texts, named.side));
  return named;
}
