import { detailOf, isPhrase, type Phrase } from '../formats/wording.ts';
import { Messages } from '../negotiation/views/messages.ts';
import { ViewFiles } from '../negotiation/views/view-files.ts';
import { BUNDLED_VIEWS } from '../site/bundled-views.ts';

let bundled: Messages | undefined;

function readBundled(): Messages {
  return new Messages(new ViewFiles([BUNDLED_VIEWS]), 'en', (fault) => {
    throw new Error(fault);
  });
}

/**
 * An error's words, which a screen shows in its own language. A script gets the English message `<key>.detail`
 * if there is one, and otherwise the English that a screen would show.
 *
 * @example throw new Problem(404, phrase('problems.user.missing', { name }));
 */
export function phrase(key: string, values: Phrase['values'] = {}): Phrase {
  bundled ??= readBundled();
  const entries = Object.entries(values);
  const english = Object.fromEntries(
    entries.map(([name, value]) => [name, isPhrase(value) ? detailOf(value) : value]),
  );
  const detail =
    bundled.format('en', `${key}.detail`, english, '') || bundled.format('en', key, english, key);
  return { key, values, detail };
}
