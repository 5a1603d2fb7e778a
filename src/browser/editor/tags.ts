import { isBare, SHOWN_ATTRIBUTES, VOID } from './elements.ts';
import type { Origin, Origins, SourceSpan } from './origins.ts';

/** A replacement for a stretch of text. */
export interface Patch extends SourceSpan {
  text: string;
}

const NEW_NAMES: Record<string, string> = { b: 'strong', i: 'em', div: 'p' };
const NEW_ATTRIBUTES = [...SHOWN_ATTRIBUTES, 'scope'];
const REFERENCES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

const toReference = (found: string): string => REFERENCES[found] ?? found;

export const escapeText = (text: string): string => text.replace(/[&<>]/g, toReference);

/** A directive in the value stays a directive. */
function writeAttribute(name: string, value: string): string {
  return `${name}="${value.replace(/<%[?&]?\w+%>|[&<>"]/g, toReference)}"`;
}

export function applyPatches(text: string, patches: Patch[]): string {
  let written = '';
  let done = 0;
  for (const patch of [...patches].sort((one, other) => one.start - other.start)) {
    written += text.slice(done, Math.max(patch.start, done)) + patch.text;
    done = Math.max(done, patch.end);
  }
  return written + text.slice(done);
}

export function readAddress(element: HTMLElement): string | undefined {
  return element.dataset.address ?? element.getAttribute('href') ?? undefined;
}

/** Empty for an element that is only the editor's or the browser's. */
export function chooseName(element: HTMLElement, origin: Origin | undefined): string {
  const { localName } = element;
  if (origin?.shownAs === localName) return origin.name;
  if (isBare(element) || localName === 'span' || localName === 'font') return '';
  return NEW_NAMES[localName] ?? localName;
}

function changedAttributes(element: HTMLElement, origin: Origin | undefined): [string, string][] {
  const isPicture = element instanceof HTMLImageElement;
  const address = readAddress(element);
  const changed: [string, string][] = [];
  if (address !== undefined && address !== origin?.address)
    changed.push([isPicture ? 'src' : 'href', address]);
  if (isPicture && element.alt !== origin?.alt) changed.push(['alt', element.alt]);
  return changed;
}

function writeNewTag(element: HTMLElement, name: string): string {
  const attributes = changedAttributes(element, undefined);
  for (const { name: key, value } of element.attributes)
    if (NEW_ATTRIBUTES.includes(key)) attributes.push([key, value]);
  return `<${[name, ...attributes.map(([key, value]) => writeAttribute(key, value))].join(' ')}>`;
}

/** The tag as its author wrote it, but for what was changed. A copy does not repeat the original's id. */
export function writeStartTag(element: HTMLElement, origins: Origins, isCopy: boolean): string {
  const origin = origins.find(element);
  const name = chooseName(element, origin);
  if (!name) return '';
  if (!origin?.opening) return writeNewTag(element, name);

  const { start } = origin.opening;
  const nameEnd = start + 1 + origin.name.length;
  const patches: Patch[] = [];
  if (name !== origin.name) patches.push({ start: start + 1, end: nameEnd, text: name });
  for (const [key, value] of changedAttributes(element, origin)) {
    const text = writeAttribute(key, value);
    const place = origin.attributes[key];
    patches.push(place ? { ...place, text } : { start: nameEnd, end: nameEnd, text: ` ${text}` });
  }
  const { id } = origin.attributes;
  if (isCopy && id) patches.push({ start: id.start - 1, end: id.end, text: '' });
  return applyPatches(
    origins.slice(origin.opening),
    patches.map((patch) => ({ ...patch, start: patch.start - start, end: patch.end - start })),
  );
}

export function writeEndTag(name: string): string {
  return name && !VOID.has(name) ? `</${name}>` : '';
}
