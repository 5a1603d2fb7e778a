import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { after } from 'node:test';
import { parse, type DefaultTreeAdapterTypes as Tree } from 'parse5';
import type { AppOptions } from '../../src/app.ts';
import type { Files } from './files.ts';
import { readForm, signInByForm, type OpenForm } from './forms.ts';
import { serveStaffed, User } from './staff.ts';

function* readControls(node: Tree.Node): Generator<[name: string, value: string]> {
  const attributes = Object.fromEntries(
    'attrs' in node ? node.attrs.map(({ name, value }) => [name, value]) : [],
  );
  const children = 'childNodes' in node ? node.childNodes : [];
  const text = children.map((child) => ('value' in child ? child.value : '')).join('');
  const isSent = attributes.name && (attributes.type !== 'radio' || 'checked' in attributes);
  if (node.nodeName === 'textarea') yield [attributes.name, text.replaceAll('\n', '\r\n')];
  else if (node.nodeName === 'input' && isSent) yield [attributes.name, attributes.value ?? ''];
  else if (node.nodeName !== 'dialog') for (const child of children) yield* readControls(child);
}

/** The editor's form with all that a browser would send if nothing were typed. */
export function readEditorForm(html: string): OpenForm {
  const { action, fields } = readForm(html, /admin\/pages(?:\/[^/]+\.html|$)/);
  return {
    action,
    fields: { ...Object.fromEntries(readControls(parse(html))), ...fields, status: 'published' },
  };
}

export async function openEditor(user: User, id: string): Promise<OpenForm> {
  const address = id === 'new' ? '/admin/pages/new' : `/admin/pages/${id}/edit`;
  return readEditorForm(await user.text(address, { accept: 'text/html' }));
}

/** A server until the file's tests have run, with an editor who has a token and the same editor in a browser. */
export async function serveForEditing(files: Files, options: Partial<AppOptions> = {}) {
  const staffed = await serveStaffed(files, options);
  const { server } = staffed;
  after(() => server.close());
  const editor = await staffed.as('editor', 'editor');
  const browser = await signInByForm(new User(server.url), 'editor');
  const bytesOf = (file: string): Buffer => readFileSync(join(server.folder, file));
  return { ...staffed, editor, browser, bytesOf, textOf: (file: string): string => bytesOf(file).toString() };
}
