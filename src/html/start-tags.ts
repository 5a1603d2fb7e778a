import { findGroups, OWN_SCANNING, TEXT_ONLY } from './groups.ts';
import { beginElement } from './open-elements.ts';
import { isXhtml } from './parse.ts';
import { scanNext, type TokenReader } from './scan.ts';
import { type HtmlElement } from './tree.ts';

/**
 * The start tags of a text, in order. No tree is built, so no nesting is too deep, and the text is read only as far
 * as the caller goes. An element ends with its start tag, unless it holds only text, as a title or a script does.
 */
export function* scanStartTags(source: string): Generator<HtmlElement, undefined> {
  const closesItself = isXhtml(source);
  const found: HtmlElement[] = [];
  let tag = beginElement('', 0);
  let takesText = false;
  const reader: TokenReader = {
    beginTag: (name, start) => void (tag = beginElement(name, start)),
    readAttribute: (name, value) => void (tag.attributes[name] ??= value ?? ''),
    finishTag(end, isSelfClosing) {
      const groups = isSelfClosing && closesItself ? 0 : findGroups(tag.name);
      found.push(Object.assign(tag, { contentStart: end, contentEnd: end, end }));
      takesText = (groups & TEXT_ONLY) !== 0;
      return (groups & OWN_SCANNING) !== 0;
    },
    readText(text, start, end) {
      if (takesText) Object.assign(tag, { children: [{ text, start, end }], contentEnd: end, end });
    },
    readEndTag: () => void (takesText = false),
    isInForeignContent: () => false,
  };
  for (let at = 0; at < source.length;) {
    at = scanNext(source, at, reader);
    yield* found.splice(0);
  }
}

export function findStartTag(source: string, name: string): HtmlElement | undefined {
  for (const tag of scanStartTags(source)) if (tag.name === name) return tag;
  return undefined;
}
