// Saving without a session would lead to the login page, and lose what was typed. So the editor asks first.

interface Session {
  username: string | null;
  csrfToken: string;
}

/** Undefined when nobody is signed in, or the server cannot tell. */
async function currentCsrfToken(login: string): Promise<string | undefined> {
  const reply = await fetch(login, { headers: { accept: 'application/json' } }).catch(() => undefined);
  const session = reply?.ok ? ((await reply.json()) as Session) : undefined;
  return session?.username ? session.csrfToken : undefined;
}

function guard(form: HTMLFormElement, warning: HTMLElement, login: string): void {
  async function save(): Promise<void> {
    const token = await currentCsrfToken(login);
    warning.hidden = token !== undefined;
    if (token === undefined) return warning.focus();
    // Signing in again, in another tab, has made a new one.
    (form.elements.namedItem('csrfToken') as HTMLInputElement).value = token;
    form.submit();
  }

  form.addEventListener('submit', (event) => {
    // A preview opens beside the form.
    if (event.submitter?.hasAttribute('formtarget')) return;
    event.preventDefault();
    void save();
  });
}

const warning = document.getElementById('signed-out');
const [form, link] = [warning?.closest('form'), warning?.querySelector('a')];
if (warning && form && link) guard(form, warning, link.href);
