import { Problem } from '../../formats/problem.ts';
import type { Draft } from '../../store/records/drafts.ts';
import { phrase } from '../phrase.ts';
import { Choices, type Choice } from './choices.ts';
import { mergeIfApart, mergeTexts } from './merge.ts';
import type { Side, Texts } from './page-state.ts';
import type { Timing } from './publishing.ts';
import { StaleProblem, toDraftVersion, versionOf, type Named, type Question } from './versions.ts';

/** A text that someone has written, and what they wrote it on. */
export interface Edit {
  text: string;
  named: Named;
  /** The text of the version named. Undefined if that is no longer known. */
  base: string | undefined;
  timing: Timing;
}

/** What a writer has answered to a `Question`. */
export interface Answers {
  chosen: ReadonlyMap<string, Choice>;
  /** The version of a draft that they have been shown since they began. */
  seen: string | undefined;
}

const NO_ANSWERS: Answers = { chosen: new Map(), seen: undefined };

/** The texts after a save, and which of them the save is in. */
export interface Saved extends Texts {
  side: Side;
}

export type MakeDraft = (draft: Pick<Draft, 'text' | 'baseText' | 'publishAt'>) => Draft;

/** The draft with the changes of the published page. If they conflict it stays as it is, until someone settles that. */
export function takeUp(draft: Draft, published: string | undefined): Draft {
  if (published === undefined) return draft;
  const text = mergeIfApart({ mine: draft.text, base: draft.baseText ?? undefined, theirs: published });
  return text === undefined
    ? { ...draft, hasConflict: true }
    : { ...draft, text, baseText: published, hasConflict: false };
}

/** Whether the draft has changes that the writer has not seen, and that readers have not either. */
function holdsUnseenText({ published }: Texts, draft: Draft, base: string | undefined): boolean {
  if (draft.text === base) return false;
  return published === undefined || mergeIfApart({ mine: published, base, theirs: draft.text }) !== published;
}

/** Nobody changes a schedule that they have not seen, or decides when text that they have not seen is public. */
function needsReview(texts: Texts, draft: Draft, { named, base, timing }: Edit): boolean {
  const scheduled = draft.publishAt ?? 'never';
  if (timing === scheduled) return false;
  const known = named.side === 'draft' ? named.timing : 'never';
  return known !== scheduled || (timing !== 'never' && holdsUnseenText(texts, draft, base));
}

function refuse(texts: Texts, question: Question): StaleProblem {
  const wording = phrase(question.unseen ? 'problems.edit.unseenDraft' : 'problems.edit.stale');
  return new StaleProblem(versionOf(texts, question.side), question, wording);
}

/** The edit meets the published text alone, so nothing of a draft can come with it. */
function saveBesideDraft(texts: Texts, edit: Edit, answers: Answers, makeDraft: MakeDraft): Saved {
  const { published, draft } = texts;
  const { timing, base } = edit;
  if (published === undefined) throw new Problem(412, phrase('problems.edit.deleted'));
  const choices = new Choices(answers.chosen);
  const text = mergeTexts({ mine: edit.text, base, theirs: published }, choices);
  if (!choices.isSettled) throw refuse(texts, { side: 'published', conflicts: choices.conflicts });
  if (timing === 'now') return { side: 'published', published: text, draft: draft && takeUp(draft, text) };
  const publishAt = timing === 'never' ? null : timing;
  return { side: 'draft', published, draft: makeDraft({ text, baseText: published, publishAt }) };
}

function saveInDraft(texts: Texts, draft: Draft, edit: Edit, answers: Answers, makeDraft: MakeDraft): Saved {
  const { published } = texts;
  const { timing, base } = edit;
  const choices = new Choices(answers.chosen);
  const merged = mergeTexts({ mine: edit.text, base, theirs: draft.text }, choices);
  // What is to be public must hold the published page's changes. A mere draft can wait.
  const mustTakeUp = timing !== 'never' && published !== undefined;
  const text = mustTakeUp
    ? mergeTexts({ mine: merged, base: draft.baseText ?? undefined, theirs: published }, choices)
    : merged;
  const isUnseen = answers.seen !== toDraftVersion(draft) && needsReview(texts, draft, edit);
  if (isUnseen || !choices.isSettled) {
    const unseen = isUnseen ? { draft, known: base } : undefined;
    throw refuse(texts, { side: 'draft', conflicts: choices.conflicts, unseen });
  }
  if (timing === 'now') return { side: 'published', published: text, draft: undefined };
  const baseText = mustTakeUp ? published : draft.baseText;
  const saved = makeDraft({ text, baseText, publishAt: timing === 'never' ? null : timing });
  return { side: 'draft', published, draft: takeUp(saved, published) };
}

/** What an edit makes of a page's texts. Throws a `StaleProblem` if its writer must be asked first. */
export function save(texts: Texts, edit: Edit, makeDraft: MakeDraft, answers: Answers = NO_ANSWERS): Saved {
  const isCorrection = edit.named.side === 'published' && edit.timing === 'now';
  if (!texts.draft || isCorrection) return saveBesideDraft(texts, edit, answers, makeDraft);
  return saveInDraft(texts, texts.draft, edit, answers, makeDraft);
}
