import { Problem } from '../../formats/problem.ts';
import type { Editor } from './editor.ts';

const LOOK_MS = 1000;

/** Publishes scheduled drafts when their time has come, or at the start if it came while the server was down. */
export function followSchedule(editor: Editor, warn: (message: string) => void): () => Promise<void> {
  const { drafts } = editor;
  let looking: Promise<void> | undefined;

  async function publishDue(): Promise<void> {
    for (const draft of await drafts.due(Date.now())) {
      try {
        await editor.publishDue(draft);
      } catch (error) {
        // A disk or a database that is away may be back at the next look.
        if (!(error instanceof Problem) || error.statusCode >= 500) continue;
        warn(`${draft.file} was not published at its time. ${error.message}`);
        await drafts.unschedule(draft, error.message);
      }
    }
  }

  const look = (): void => {
    looking ??= publishDue()
      .catch(() => undefined)
      .finally(() => (looking = undefined));
  };
  const timer = setInterval(look, LOOK_MS).unref();
  return async () => {
    clearInterval(timer);
    await looking;
  };
}
