import { SaxesParser } from 'saxes';

export interface ReadElement {
  name: string;
  attributes: Record<string, string>;
  text: string;
  children: ReadElement[];
}

/** Throws unless the document is well-formed, namespaces included. */
export function readXml(xml: string): ReadElement {
  const open: ReadElement[] = [{ name: '', attributes: {}, text: '', children: [] }];
  const parser = new SaxesParser({ xmlns: true });
  parser.on('opentag', (tag) => {
    const attributes = Object.fromEntries(
      Object.values(tag.attributes).map(({ name, value }) => [name, value]),
    );
    const element = { name: tag.name, attributes, text: '', children: [] };
    open.at(-1)!.children.push(element);
    open.push(element);
  });
  parser.on('text', (text) => (open.at(-1)!.text += text));
  parser.on('closetag', () => open.pop());
  parser.write(xml).close();
  return open[0]!.children[0]!;
}

export function findAll(parent: ReadElement, name: string): ReadElement[] {
  return parent.children.flatMap((child) => (child.name === name ? [child] : findAll(child, name)));
}

export function textsOf(parent: ReadElement, name: string): string[] {
  return findAll(parent, name).map((element) => element.text);
}
