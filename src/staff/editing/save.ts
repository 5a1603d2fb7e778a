import { Problem } from '../../formats/problem.ts';
import type { Draft } from '../../store/records/drafts.ts';
import { phrase } from '../phrase.ts';
import { ConflictChoices, type ConflictChoice } from './choices.ts';
import { takeUp, type MakeDraft } from './drafting.ts';
import { mergeIfApart, mergeTexts } from './merge.ts';
import type { Next } from './page-change.ts';
import type { Side, PageState, PageTexts } from './page-state.ts';
import type { Timing } from './publishing.ts';
import { StaleProblem, toDraftVersion, versionOf, type Named, type Question } from './versions.ts';

export const DISCARDED = 'discarded';

/** A text that someone has written, and what they wrote it on. */
export interface Edit {
  text: string;
  named: Named;
  /** The text of the version named. Undefined if that is no longer known. */
  base: string | undefined;
  /** Who has discarded the draft that it was written on. */
  discarder?: string;
}

/** What a writer has answered to a `Question`. */
export interface Answers {
  chosen: ReadonlyMap<string, ConflictChoice>;
  /** The versions of the drafts that they have been shown since they began, and `DISCARDED` if they know of that. */
  seen: string[];
}

/** An edit, and how it is to be saved. */
interface Saving extends Edit {
  timing: Timing;
  answers: Answers | undefined;
  makeDraft: MakeDraft;
}

/** The texts after a save, and which of them the save is in. */
export interface Saved extends Next {
  side: Side;
}

/** Whether the draft has changes that the writer has not seen, and that readers have not either. */
function holdsUnseenText({ published }: PageTexts, draft: Draft, base: string | undefined): boolean {
  if (draft.text === base) return false;
  return (
    published === undefined ||
    mergeIfApart(draft.file, { mine: published, base, theirs: draft.text }) !== published
  );
}

function findKnownTiming({ named }: Edit): Timing {
  return named.side === 'draft' ? named.timing : 'never';
}

/** Nobody changes a schedule that they have not seen, or decides when text that they have not seen is public. */
function needsReview(texts: PageTexts, draft: Draft, edit: Saving): boolean {
  const { base, timing } = edit;
  const scheduled = draft.publishAt ?? 'never';
  if (timing === scheduled) return false;
  return findKnownTiming(edit) !== scheduled || (timing !== 'never' && holdsUnseenText(texts, draft, base));
}

function findYielded(
  { text, makeDraft }: Saving,
  choices: ConflictChoices,
  baseText: string | null,
): Draft | undefined {
  return choices.hasYielded ? makeDraft({ text, baseText, publishAt: null }) : undefined;
}

function refuse(texts: PageTexts, question: Question): StaleProblem {
  const wording = phrase(question.unseen ? 'problems.edit.unseenDraft' : 'problems.edit.stale');
  return new StaleProblem(versionOf(texts, question.side), question, wording);
}

/** Saves a text as if the page had no draft. */
export function saveAlone(
  published: string | undefined,
  text: string,
  timing: Timing,
  makeDraft: MakeDraft,
): Saved {
  if (timing === 'now') return { side: 'published', published: text, draft: undefined };
  const publishAt = timing === 'never' ? null : timing;
  return { side: 'draft', published, draft: makeDraft({ text, baseText: published ?? null, publishAt }) };
}

/** Merges the edit with the published text alone, so that nothing of a draft is published with it. */
function saveBesideDraft(texts: PageState, edit: Saving): Saved {
  const { published, draft } = texts;
  const { timing, base, answers, makeDraft } = edit;
  if (published === undefined) throw new Problem(412, phrase('problems.edit.deleted'));
  const choices = new ConflictChoices(answers?.chosen);
  const text = mergeTexts(texts.file, { mine: edit.text, base, theirs: published }, choices);
  if (!choices.isSettled) throw refuse(texts, { side: 'published', conflicts: choices.conflicts });
  const yielded = findYielded(edit, choices, published);
  const saved = { ...saveAlone(published, text, timing, makeDraft), yielded };
  return draft ? { ...saved, draft: takeUp(draft, text) } : saved;
}

function saveInDraft(texts: PageTexts, draft: Draft, edit: Saving): Saved {
  const { published } = texts;
  const { timing, base, answers, makeDraft } = edit;
  const choices = new ConflictChoices(answers?.chosen);
  const merged = mergeTexts(draft.file, { mine: edit.text, base, theirs: draft.text }, choices);
  // What is to be public must hold the published page's changes. A mere draft can wait.
  const mustTakeUp = timing !== 'never' && published !== undefined;
  const text = mustTakeUp
    ? mergeTexts(draft.file, { mine: merged, base: draft.baseText ?? undefined, theirs: published }, choices)
    : merged;
  const isUnseen = !answers?.seen.includes(toDraftVersion(draft)) && needsReview(texts, draft, edit);
  if (isUnseen || !choices.isSettled) {
    const isTimeChosen = timing !== findKnownTiming(edit);
    const unseen = isUnseen ? { draft, known: base, isTimeChosen } : undefined;
    throw refuse(texts, { side: 'draft', conflicts: choices.conflicts, unseen });
  }
  const yielded = findYielded(edit, choices, published ?? null);
  const saved = { ...saveAlone(published, text, timing, makeDraft), yielded };
  if (mustTakeUp || !saved.draft) return saved;
  return { ...saved, draft: takeUp({ ...saved.draft, baseText: draft.baseText }, published) };
}

/**
 * What an edit makes of a page's texts. Throws a `StaleProblem` if its writer must be asked first. One who gives no
 * `answers` has not asked for a merge, and is refused whenever it would take one.
 */
export function save(texts: PageState, edit: Saving): Saved {
  const { answers, discarder } = edit;
  const { side, isCurrent } = edit.named;
  const isCorrection = side === 'published' && edit.timing === 'now';
  const { draft } = texts;
  if (!answers && !isCurrent) throw new StaleProblem(versionOf(texts, side));
  if (discarder && edit.timing !== 'never' && !answers?.seen.includes(DISCARDED)) {
    const wording = phrase('problems.edit.discarded', { user: discarder });
    throw new StaleProblem(versionOf(texts, side), { side, conflicts: [], discarder }, wording);
  }
  if (!draft || isCorrection) return saveBesideDraft(texts, edit);
  if (!answers && side === 'published')
    throw new StaleProblem(toDraftVersion(draft), undefined, phrase('problems.edit.unseenDraft'));
  return saveInDraft(texts, draft, edit);
}
