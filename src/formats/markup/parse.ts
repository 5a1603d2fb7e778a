import type { Element } from 'domhandler';
import { Tokenizer } from 'htmlparser2';
import { OpenElements } from './open-elements.ts';

const ignore = (): void => undefined;

/**
 * The page as a tree under one element. parse5 takes several times as long, and htmlparser2's own tree puts
 * each cell of `<td><font>a<td>b` inside the one before, so only its tokenizer is used.
 */
export function parseHtml(source: string): Element {
  const html = source.toWellFormed().replace(/\r\n?/g, '\n');
  const tree = new OpenElements();
  let tag = '';
  let attributes: Record<string, string> = {};
  let name = '';
  let value = '';
  const tokenizer = new Tokenizer(
    {},
    {
      ontext: (start, end) => tree.text(html.slice(start, end)),
      ontextentity: (codePoint) => tree.text(String.fromCodePoint(codePoint)),
      onopentagname: (start, end) => {
        tag = html.slice(start, end).toLowerCase();
        attributes = {};
      },
      onattribname: (start, end) => {
        name = html.slice(start, end).toLowerCase();
        value = '';
      },
      onattribdata: (start, end) => (value += html.slice(start, end)),
      onattribentity: (codePoint) => (value += String.fromCodePoint(codePoint)),
      onattribend: () => (attributes[name] ??= value),
      onopentagend: () => tree.start(tag, attributes, false),
      onselfclosingtag: () => tree.start(tag, attributes, true),
      onclosetag: (start, end) => tree.end(html.slice(start, end).toLowerCase()),
      isInForeignContext: () => tree.isForeign,
      oncdata: ignore,
      oncomment: ignore,
      ondeclaration: ignore,
      onprocessinginstruction: ignore,
      onend: ignore,
    },
  );
  tokenizer.write(html);
  tokenizer.end();
  return tree.root;
}
