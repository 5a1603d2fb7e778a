// Suggests titles and sections under a search box. On a page that has no box for it, it adds one.

import { make } from './dom/nodes.ts';
import { addSuggestions } from './search/combobox.ts';

const TEXTS: Record<string, [search: string, suggestions: string]> = {
  en: ['Search', 'Suggestions'],
  es: ['Buscar', 'Sugerencias'],
  fr: ['Rechercher', 'Suggestions'],
};
const script =
  (document.currentScript as HTMLScriptElement | null) ??
  document.querySelector<HTMLScriptElement>('script[src*="_variorum/search.js"]');
const searchUrl = new URL('../search', script?.src ?? location.href).href;

function findTexts(element: Element | null): [search: string, suggestions: string] {
  const language = element?.closest('[lang]')?.getAttribute('lang')?.slice(0, 2) ?? '';
  return TEXTS[language] ?? ['Search', 'Suggestions'];
}

function addBox(): HTMLInputElement {
  const [label] = findTexts(script);
  const form = make('form', { action: searchUrl, role: 'search' });
  const input = make('input', { type: 'search', name: 'q', ariaLabel: label });
  form.append(input, ' ', make('button', { textContent: label }));
  if (script && document.body.contains(script)) script.before(form);
  else document.body.prepend(form);
  return input;
}

/** The server leaves a page in its own design as it is, so the form there does not have the reader's language yet. */
function passOnLanguage(form: HTMLFormElement | null): void {
  const value = new URLSearchParams(location.search).get('l');
  if (value && form?.action === searchUrl && !form.querySelector('[name=l]'))
    form.append(make('input', { type: 'hidden', name: 'l', value }));
}

function start(): void {
  const inputs = [...document.querySelectorAll('input')].filter(
    (input) => 'variorumSearch' in input.dataset || (input.name === 'q' && input.form?.action === searchUrl),
  );
  for (const input of inputs.length > 0 ? inputs : [addBox()]) {
    passOnLanguage(input.form);
    if (input.role !== 'combobox') addSuggestions(input, `${searchUrl}/suggest.json`, findTexts(input)[1]);
  }
}

if (document.readyState === 'loading') document.addEventListener('DOMContentLoaded', start);
else start();
