import { find } from '../dom/nodes.ts';

interface Session {
  username: string | null;
  csrfToken: string;
}

/** Undefined when nobody is signed in, or the server cannot tell. */
async function fetchCsrfToken(login: string): Promise<string | undefined> {
  const reply = await fetch(login, { headers: { accept: 'application/json' } }).catch(() => undefined);
  const session = reply?.ok ? ((await reply.json()) as Session) : undefined;
  return session?.username ? session.csrfToken : undefined;
}

/** Says whether someone is signed in. Signing in again, in another tab, has made a new token, which the form gets. */
export async function renewSession(form: HTMLFormElement): Promise<boolean> {
  const token = await fetchCsrfToken(find<HTMLAnchorElement>(form, '#signed-out a').href);
  if (token !== undefined) find<HTMLInputElement>(form, '[name="csrfToken"]').value = token;
  return token !== undefined;
}

/** Saving without a session would lead to the login page, away from what was typed. So this asks first. */
export function checkSessionBeforeSaving(form: HTMLFormElement, onSave: () => void): void {
  const warning = find(form, '#signed-out');
  let isChecked = false;

  async function save(button: HTMLElement | null): Promise<void> {
    const isSignedIn = await renewSession(form);
    warning.hidden = isSignedIn;
    if (!isSignedIn) return warning.focus();
    isChecked = true;
    form.requestSubmit(button);
    isChecked = false;
  }

  form.addEventListener('submit', (event) => {
    // A preview opens beside the form.
    if (event.submitter?.hasAttribute('formtarget')) return;
    if (isChecked) return onSave();
    event.preventDefault();
    void save(event.submitter);
  });
}
