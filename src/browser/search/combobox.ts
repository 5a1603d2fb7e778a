import { make } from '../dom/nodes.ts';

interface OfferedSuggestion {
  title: string;
  section: string | null;
  url: string;
}

const PAUSE_MS = 120;
const MARGIN = 8;
// The styles are set here, so that the list looks right in any site's design.
const LIST_STYLE = `position: fixed; z-index: 1000; box-sizing: border-box; margin: 0; padding: 4px 0; overflow-y: auto;
  list-style: none; text-align: start; font: 15px/1.35 system-ui, sans-serif; color: #22201c; background: #fff;
  border: 1px solid #5f5a51; border-radius: 4px; box-shadow: 0 4px 16px #0003`;
const OPTION_STYLE =
  'display: block; float: none; margin: 0; padding: 7px 12px; cursor: pointer; overflow-wrap: anywhere';
let boxes = 0;

function createOption({ title, section }: OfferedSuggestion, id: string): HTMLElement {
  const option = make('div', { id, role: 'option', textContent: section ?? title });
  option.style.cssText = OPTION_STYLE;
  if (section === null) return option;
  const page = make('small', { textContent: ` ${title}` });
  page.style.cssText = 'display: block; font-size: 13px; opacity: 0.8';
  option.append(page);
  return option;
}

/** The language that the reader has chosen, which the form passes on. */
function readLanguage({ form }: HTMLInputElement): string | undefined {
  return form?.querySelector<HTMLInputElement>('[name=l]')?.value || undefined;
}

/** The `l` of a suggestion names the page's variant, and must not replace the reader's own language. */
function keepLanguage(address: string, language: string | undefined): URL {
  const url = new URL(address);
  const variant = url.searchParams.get('l');
  url.searchParams.delete('l');
  if (language) url.searchParams.set('l', language);
  if (variant && variant !== language) url.searchParams.set('variant', variant);
  return url;
}

/** Makes an input a combobox. Enter follows the chosen suggestion, or else sends the form as it would without. */
export function addSuggestions(input: HTMLInputElement, address: string, label: string): void {
  const id = `v-suggestions-${++boxes}`;
  const list = make('div', { id, role: 'listbox', ariaLabel: label, hidden: true });
  list.style.cssText = LIST_STYLE;
  input.after(list);
  Object.assign(input, {
    role: 'combobox',
    autocomplete: 'off',
    ariaAutoComplete: 'list',
    ariaExpanded: 'false',
  });
  input.setAttribute('aria-controls', id);
  let suggestions: OfferedSuggestion[] = [];
  let chosen = -1;
  let timer: number | undefined;

  function choose(place: number): void {
    chosen = place;
    for (const [at, option] of [...list.querySelectorAll<HTMLElement>('[role=option]')].entries()) {
      option.ariaSelected = String(at === place);
      option.style.background = at === place ? '#22201c' : '';
      option.style.color = at === place ? '#fff' : '';
      if (at === place) option.scrollIntoView({ block: 'nearest' });
    }
    if (place < 0) input.removeAttribute('aria-activedescendant');
    else input.setAttribute('aria-activedescendant', `${id}-${place}`);
  }

  function position(): void {
    const { left, bottom, width } = input.getBoundingClientRect();
    const room = document.documentElement.clientWidth;
    const listWidth = Math.min(Math.max(width, 340), room - 2 * MARGIN);
    list.style.width = `${listWidth}px`;
    list.style.left = `${Math.max(MARGIN, Math.min(left, room - listWidth - MARGIN))}px`;
    list.style.top = `${bottom + 2}px`;
    list.style.maxHeight = `${Math.max(120, innerHeight - bottom - MARGIN)}px`;
  }

  function show(isOpen: boolean): void {
    list.hidden = !isOpen || suggestions.length === 0;
    input.ariaExpanded = String(!list.hidden);
    choose(-1);
    position();
  }

  async function suggest(): Promise<void> {
    const typed = input.value;
    const language = readLanguage(input);
    const query = new URLSearchParams({ q: typed, ...(language && { l: language }) });
    const reply = typed.trim() ? await fetch(`${address}?${query.toString()}`).catch(() => null) : null;
    const found = reply?.ok ? ((await reply.json()) as { items: OfferedSuggestion[] }).items : [];
    if (typed !== input.value) return;
    suggestions = found;
    list.replaceChildren(...found.map((suggestion, place) => createOption(suggestion, `${id}-${place}`)));
    show(document.activeElement === input);
  }

  function follow(place: number): void {
    const url = suggestions[place]?.url;
    show(false);
    if (url) location.assign(keepLanguage(url, readLanguage(input)));
  }

  input.addEventListener('input', () => {
    clearTimeout(timer);
    choose(-1);
    timer = setTimeout(() => void suggest(), PAUSE_MS);
  });
  input.addEventListener('keydown', (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (event.isComposing) return;
    if (step && suggestions.length > 0) {
      if (list.hidden) show(true);
      // One place more than there are options, for the box itself.
      const places = suggestions.length + 1;
      choose(((chosen + 1 + step + places) % places) - 1);
    } else if (event.key === 'Enter' && chosen >= 0) follow(chosen);
    else if (event.key === 'Escape' && !list.hidden) show(false);
    else return;
    event.preventDefault();
  });
  input.addEventListener('blur', () => show(false));
  list.addEventListener('mousedown', (event) => event.preventDefault());
  list.addEventListener('click', ({ target }) =>
    follow([...list.children].findIndex((option) => option.contains(target as Node))),
  );
  for (const event of ['scroll', 'resize']) addEventListener(event, () => list.hidden || position());
}
