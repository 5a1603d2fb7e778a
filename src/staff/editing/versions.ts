import { Problem } from '../../formats/problem.ts';
import { toVersion } from '../../site/pages/version.ts';
import type { Draft } from '../../store/records/drafts.ts';
import { mergeTexts } from './merge.ts';

/** A page's file and its draft, either of which may be missing. */
export interface Texts {
  published: string | undefined;
  draft: Draft | undefined;
}

/** Which state a change was made from, and what is to happen if that is no longer the latest. */
export interface Basis {
  /** `*` is any. */
  versions: string[];
  mayMerge: boolean;
  /** The writer has seen a conflict with this version, and means to replace it. */
  isResolved: boolean;
  /** Whether the change speaks of drafts at all. One that does not leaves a draft alone. */
  concernsDraft: boolean;
}

/** Says what stands now, so that a form can show both sides. */
export class StaleProblem extends Problem {
  readonly newer: string;

  constructor(newer: string) {
    super(412, 'The page has been changed since this version.', { members: { version: toVersion(newer) } });
    this.newer = newer;
  }
}

const isNamed = (text: string | undefined, versions: string[]): text is string =>
  text !== undefined && (versions.includes('*') || versions.includes(toVersion(text)));

export function checkVersion({ published, draft }: Texts, versions: string[]): void {
  const latest = draft?.text ?? published;
  if (latest === undefined) throw new Problem(412, 'The page has been deleted since this version.');
  if (versions.length === 0)
    throw new Problem(428, 'Say which version this is based on, with If-Match or the field "version".');
  if (!isNamed(published, versions) && !isNamed(draft?.text, versions)) throw new StaleProblem(latest);
}

export function usesDraft({ published, draft }: Texts, { versions, concernsDraft }: Basis): boolean {
  return draft !== undefined && (concernsDraft || !isNamed(published, versions));
}

/** The text after a change, with whatever others have saved since it was begun. */
export async function applyToLatest(
  texts: Texts,
  basis: Basis,
  change: (text: string) => string,
  findEarlier: (version: string) => Promise<string | undefined>,
): Promise<string> {
  const { published, draft } = texts;
  const { versions, mayMerge, isResolved } = basis;
  const latest = usesDraft(texts, basis) ? draft?.text : published;
  if (isResolved && isNamed(published, versions)) return change(published);
  if (isNamed(latest, versions)) return change(latest);
  if (!mayMerge || latest === undefined || versions[0] === undefined) {
    checkVersion(texts, versions);
    return change(latest ?? '');
  }
  const known = [published, draft?.earlierText ?? undefined].find((text) => isNamed(text, versions));
  const base = known ?? (await findEarlier(versions[0]));
  const merged = base === undefined ? undefined : mergeTexts(change(base), base, latest);
  if (merged === undefined) throw new StaleProblem(latest);
  return merged;
}

/** A draft's text with the changes that the published page has had since the draft was begun. */
export function catchUp(text: string, { published, draft }: Texts): string {
  if (!draft || published === undefined) return text;
  const merged = draft.baseText === null ? undefined : mergeTexts(text, draft.baseText, published);
  // A kill between writing the file and removing the draft leaves the two alike.
  if (merged === undefined && text !== published) throw new StaleProblem(published);
  return merged ?? text;
}
