import assert from 'node:assert/strict';
import type { Reply } from './client.ts';
import { readHtml } from './read-html.ts';
import { PASSWORD, User } from './staff.ts';

const AS_BROWSER = { accept: 'text/html' };

/** A form's address and its hidden fields, as a page gave them. */
export interface OpenForm {
  action: string;
  fields: Record<string, string>;
}

/** The page's last form whose address matches. */
export function readForm(html: string, action: RegExp = /./): OpenForm {
  const form = readHtml(html)
    .all('form', { method: 'post' })
    .findLast(({ attributes }) => action.test(attributes.action ?? ''));
  assert.ok(form, `There is no form for ${action} in ${html}`);
  const hidden = form
    .all('input', { type: 'hidden' })
    .map(({ attributes }) => [attributes.name, attributes.value ?? '']);
  return { action: form.attributes.action ?? '', fields: Object.fromEntries(hidden) };
}

export async function openForm(user: User, address: string, action?: RegExp): Promise<OpenForm> {
  return readForm(await user.text(address, AS_BROWSER), action);
}

export function sendForm(user: User, form: OpenForm, typed: Record<string, string> = {}): Promise<Reply> {
  return user.submit(form.action, { ...form.fields, ...typed });
}

/** Through the form, so that the user has cookies and no header that a browser would lack. */
export async function signInByForm(user: User, username: string): Promise<User> {
  const reply = await sendForm(user, await openForm(user, '/users/login'), { username, password: PASSWORD });
  assert.equal(reply.status, 303);
  return user;
}
