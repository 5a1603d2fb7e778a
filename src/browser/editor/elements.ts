const toSet = (names: string): Set<string> => new Set(names.split(' '));

/** The blocks that the editor shows as themselves. */
export const BLOCKS = toSet(
  'p div h1 h2 h3 h4 h5 h6 ul ol li dl dt dd blockquote pre table caption thead tbody tfoot tr th td figure figcaption',
);
/** Blocks that a plain `div` stands for. */
export const OTHER_BLOCKS = toSet(
  'address article aside center details dialog dir fieldset footer form header hgroup legend main menu nav search section summary',
);
/** What stands for each inline element. Squire knows `b` and `i` only; the rest become a `span`. */
export const INLINE_STAND_INS = new Map([
  ...'a b i u s sub sup code kbd samp var small cite q abbr del br hr img'
    .split(' ')
    .map((name) => [name, name] as const),
  ['strong', 'b'],
  ['em', 'i'],
  ['tt', 'code'],
  ['strike', 's'],
]);
export const VOID = toSet('br hr img');
/** Never enter the editor, so that nothing there can run them or remove them. */
export const UNSEEN = toSet(
  'script style link meta base title template noscript noembed noframes colgroup col map source track param wbr',
);
/** Shown as a label, which can be moved or deleted whole. */
export const SEALED = toSet(
  'svg math iframe object embed applet video audio canvas input select textarea button xmp plaintext',
);
/** Attributes that change how text is laid out, and can do nothing else. */
export const SHOWN_ATTRIBUTES = ['colspan', 'rowspan', 'start', 'dir', 'lang'];

export const isBlock = (node: Node | null | undefined): boolean =>
  node instanceof Element && BLOCKS.has(node.localName);

export const isSealed = (element: Element): boolean => element.hasAttribute('data-sealed');

/** A block that the editor needs round loose text, and that the source does not have. */
export const isBare = (element: Element): boolean => element.hasAttribute('data-bare');

export function isEmpty(node: Element | DocumentFragment): boolean {
  return !/[^ \t\n\u200B]/.test(node.textContent) && !node.querySelector('img, hr, br[class], td, th');
}

export function create(name: string, ...children: (Node | string)[]): HTMLElement {
  const element = document.createElement(name);
  element.append(...children);
  return element;
}

export function createBare(...children: Node[]): HTMLElement {
  const block = create('div', ...children);
  block.dataset.bare = '';
  return block;
}

export function createSealed(label: string): HTMLElement {
  const element = create('span', label);
  element.contentEditable = 'false';
  element.dataset.sealed = '';
  return element;
}

/** Squire needs every block to hold either blocks or text, and never both. */
export function wrapLooseText(nodes: Node[], wrap: (...run: Node[]) => HTMLElement): Node[] {
  const blocks: Node[] = [];
  let run: Node[] = [];
  const endRun = (): void => {
    const block = wrap(...run);
    if (!isEmpty(block)) blocks.push(block);
    run = [];
  };
  for (const node of nodes) {
    if (isBlock(node)) {
      endRun();
      blocks.push(node);
    } else run.push(node);
  }
  endRun();
  return blocks;
}

export function wrapInParagraphs(nodes: Node[]): Node[] {
  return wrapLooseText(nodes, (...run) => create('p', ...run));
}
