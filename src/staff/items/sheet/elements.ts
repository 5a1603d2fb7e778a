import { Parser } from 'htmlparser2';
import { withoutPrefix } from '../../../catalog/documents/archive.ts';

/** Names are without their prefix, which each program chooses for itself. */
export interface PartElement {
  name: string;
  attributes: Record<string, string | undefined>;
  children: PartElement[];
  text: string;
}

const CHUNK_LENGTH = 65_536;

function createElement(name: string, written: Record<string, string>): PartElement {
  const attributes: PartElement['attributes'] = {};
  for (const key in written) attributes[withoutPrefix(key)] = written[key];
  return { name, attributes, children: [], text: '' };
}

/** The elements with these names in a part of a workbook, one by one. A large sheet's whole tree would not fit in memory. */
export function* readElements(xml: string, ...names: string[]): Generator<PartElement> {
  const open: PartElement[] = [];
  const finished: PartElement[] = [];
  const parser = new Parser(
    {
      onopentag(written, attributes) {
        const name = withoutPrefix(written);
        if (open.length === 0 && !names.includes(name)) return;
        const element = createElement(name, attributes);
        open.at(-1)?.children.push(element);
        open.push(element);
      },
      ontext(text) {
        const element = open.at(-1);
        if (element) element.text += text;
      },
      onclosetag() {
        const element = open.pop();
        if (element && open.length === 0) finished.push(element);
      },
    },
    { xmlMode: true },
  );
  for (let start = 0; start < xml.length; start += CHUNK_LENGTH) {
    parser.write(xml.slice(start, start + CHUNK_LENGTH));
    yield* finished.splice(0);
  }
  if (open.length > 0) throw new Error(`The element "${open[0]?.name}" is cut off.`);
}

export function findChild(element: PartElement, name: string): PartElement | undefined {
  return element.children.find((child) => child.name === name);
}

/** Excel writes a character that XML would lose as `_x000D_`. */
export function decodeCharacters(text: string): string {
  return text.replace(/_x([\da-f]{4})_/gi, (_all, code: string) =>
    String.fromCharCode(Number.parseInt(code, 16)),
  );
}

/** A string is plain, or in runs of different styles. Its hints for pronunciation are not part of it. */
export function readString(element: PartElement): string {
  const holders = [element, ...element.children.filter(({ name }) => name === 'r')];
  return decodeCharacters(holders.map((holder) => findChild(holder, 't')?.text ?? '').join(''));
}
