import { isElement, readText } from '../../../html/tree.ts';
import type { Run } from '../runs.ts';
import { isInteractive, type Box } from './boxes.ts';
import type { Layout } from './layout.ts';

// A share button hands an address to another site, or opens a message that has no recipient yet.
const SHARING = /^mailto:\?|\/(?:share\w*|intent)\b[^?]*\?|[?&](?:url|u|text)=[^&]*https?(?::|%3A)/i;
const COOKIES = /cookie/i;
const CONSENT =
  /^(?:(?:i|tout|alle) )?(?:accept(?:er)?|aceptar|akzeptieren|agree|allow|got it|ok)(?: all)?(?: cookies)?\W*$/i;
const SIGNING_UP = /newsletter|subscri|inbox|abonn|suscr[ií]b/i;
const LONGEST_SHARE_BAR = 30;
const LONGEST_INVITATION = 30;
const LONGEST_PROMPT = 120;

function isShareBar(box: Box, layout: Layout): boolean {
  if (box.links < 2 || box.prose > 0 || box.words > LONGEST_SHARE_BAR) return false;
  const links = new Set(layout.runsOf(box).flatMap(({ link }) => link ?? []));
  const sharing = [...links].filter(({ attributes }) => SHARING.test(attributes.href ?? ''));
  return 2 * sharing.length >= links.size;
}

function isAddressField({ node }: Run): boolean {
  if (!isElement(node) || node.name !== 'input') return false;
  const { type, name, placeholder } = node.attributes;
  return /mail/i.test(`${type} ${name} ${placeholder}`);
}

/** The words on a button or a link. */
function readAction({ node, link }: Run): string {
  const isAction = isElement(node) ? node.name === 'button' : link !== undefined;
  return isAction ? readText(node).trim() : '';
}

/** It has a field for an address, or in few words a link to a newsletter. */
function isSignUpBox(box: Box, layout: Layout): boolean {
  const runs = layout.runsOf(box);
  if (runs.some(isAddressField)) return SIGNING_UP.test(layout.textOf(box));
  if (box.words > LONGEST_INVITATION || box.children.length === 0) return false;
  return (
    runs.some((run) => /^(?:subscribe|sign up)\W*$/i.test(readAction(run))) &&
    /newsletter/i.test(layout.textOf(box))
  );
}

function isCookieNotice(box: Box, layout: Layout): boolean {
  return layout.runsOf(box).some((run) => CONSENT.test(readAction(run))) && COOKIES.test(layout.textOf(box));
}

/** A form that has nothing to read but the labels of its fields: no sentence, and no number such as a price. */
function isBareForm(box: Box, layout: Layout): boolean {
  const { element, controls, prose, headings } = box;
  return (
    element.name === 'form' && controls > 0 && prose + headings === 0 && !/[\d.。]/.test(layout.textOf(box))
  );
}

/**
 * The boxes that ask the reader to do something: share buttons, bare forms, sign-up boxes and cookie notices. On a
 * page that is about cookies or signing up, those are what there is to read.
 */
export function findPrompts(layout: Layout): Box[] {
  const subject = layout.readHeadline();
  return layout.find((box) => {
    if (isBareForm(box, layout)) return true;
    if (!isInteractive(box) || box.data > 0 || box.headings > 1 || box.words > LONGEST_PROMPT) return false;
    if (isShareBar(box, layout)) return true;
    return (
      (isSignUpBox(box, layout) && !SIGNING_UP.test(subject)) ||
      (isCookieNotice(box, layout) && !COOKIES.test(subject))
    );
  });
}
