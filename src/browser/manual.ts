// Comforts for reading a manual. Every page can be read and left without them.
import { find } from './dom/nodes.ts';

const COPIED_MS = 2000;
/** A section counts as being read once its heading is this near the top of the window. */
const READING_LINE = 96;
/** A shorter name fits on a line of the outline. */
const LONG_NAME = /(\S{20,})/;
/** After a dot, a slash or the like, before a bracket, and between the words of `camelCase`. */
const JOINT = /(?<=[._/:,])(?=\p{L})|(?<=\p{L})(?=[([])|(?<=\p{Ll})(?=\p{Lu})/u;

/** Scrolls a list, and not the window as `scrollIntoView` would. */
function reveal(link: Element): void {
  const list = link.closest('.v-side');
  if (!list) return;
  const [inner, outer] = [link.getBoundingClientRect(), list.getBoundingClientRect()];
  const bottom = Math.min(outer.bottom, innerHeight);
  if (inner.top < outer.top || inner.bottom > bottom) list.scrollTop += inner.top - (outer.top + bottom) / 2;
}

/** A style sheet can only break a long name at whichever letter ends the line. */
function offerBreaks(link: Element): void {
  const parts = link.textContent.split(LONG_NAME);
  if (parts.length === 1) return;
  const withBreaks = (name: string): (string | Node)[] =>
    name.split(JOINT).flatMap((piece, index) => (index ? [document.createElement('wbr'), piece] : piece));
  link.replaceChildren(...parts.flatMap((part, index) => (index % 2 === 1 ? withBreaks(part) : part)));
}

function followSections(): void {
  const sections = [...document.querySelectorAll<HTMLAnchorElement>('.v-outline a')].flatMap((link) => {
    const heading = document.getElementById(decodeURIComponent(link.hash.slice(1)));
    return heading ? { link, heading } : [];
  });
  let marked: Element | undefined;
  function mark(): void {
    const isAtEnd = scrollY > 0 && scrollY + innerHeight >= document.documentElement.scrollHeight - 1;
    // The last sections may be too short to reach the line.
    const chosen = isAtEnd ? sections.find(({ heading }) => heading.matches(':target')) : undefined;
    const passed = sections.filter(({ heading }) => heading.getBoundingClientRect().top <= READING_LINE);
    const link = (chosen && !passed.includes(chosen) ? chosen : passed.at(-1))?.link;
    if (link === marked) return;
    marked?.removeAttribute('aria-current');
    marked = link;
    link?.setAttribute('aria-current', 'location');
    if (link) reveal(link);
  }
  for (const event of ['scroll', 'hashchange']) addEventListener(event, mark, { passive: true });
  mark();
}

/** Safari does not let the keyboard reach a box that scrolls, as other browsers do. */
function keepScrollersReachable(): void {
  const observer = new ResizeObserver((entries) => {
    for (const { target } of entries) {
      if (target.scrollWidth > target.clientWidth) target.setAttribute('tabindex', '0');
      else target.removeAttribute('tabindex');
    }
  });
  for (const box of document.querySelectorAll('.v-content :is(pre, table):not([tabindex])'))
    observer.observe(box);
}

function addCopyButton(pre: HTMLElement, template: HTMLTemplateElement): void {
  const button = find(template.content, 'button').cloneNode(true) as HTMLButtonElement;
  const label = button.textContent;
  async function copy(): Promise<void> {
    await navigator.clipboard.writeText(pre.textContent.replace(/\n$/, ''));
    button.textContent = template.dataset.done ?? label;
    setTimeout(() => (button.textContent = label), COPIED_MS);
  }
  button.addEventListener('click', () => void copy());
  const box = document.createElement('div');
  box.className = 'v-code';
  pre.replaceWith(box);
  box.append(pre, button);
}

for (const link of document.querySelectorAll('.v-side li > a')) offerBreaks(link);
const current = document.querySelector('.v-contents [aria-current]');
if (current) reveal(current);
followSections();
keepScrollersReachable();
// Only a secure page has a clipboard.
if (isSecureContext) {
  const template = find<HTMLTemplateElement>(document, '#v-copy-code');
  for (const pre of document.querySelectorAll<HTMLElement>('.v-content pre')) addCopyButton(pre, template);
}
