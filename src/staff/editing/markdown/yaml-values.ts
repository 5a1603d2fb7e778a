import { diffArrays } from 'diff';
import type { ParsedNode, Scalar, YAMLMap, YAMLSeq } from 'yaml';
import { removalOf, type TextChange } from '../../../html/changes.ts';
import { collapseSpace } from '../../../html/space.ts';
import { loadYaml } from '../../../site/sources/markdown/front-matter.ts';
import { isPrintable, writeScalar, type ScalarStyle } from './yaml-scalars.ts';

export const lineStart = (yaml: string, offset: number): number =>
  yaml.slice(0, offset).lastIndexOf('\n') + 1;

/** Just after the line on which something ends. A block's own end is there already. */
export const lineEnd = (yaml: string, end: number): number => yaml.indexOf('\n', end - 1) + 1 || yaml.length;

/** Without the line ends and the comments that a block takes in after its last value. */
export function findValueEnd(yaml: string, node: ParsedNode): number {
  const { isCollection, isPair } = loadYaml();
  const last = isCollection(node) && !node.flow ? node.items.at(-1) : undefined;
  const inner = (isPair(last) ? (last.value ?? last.key) : last) as ParsedNode | undefined;
  return inner ? findValueEnd(yaml, inner) : yaml.slice(0, node.range[1]).trimEnd().length;
}

/** An author may be given as `{ name: Ann, url: … }`. */
export function findName(node: ParsedNode | null): Scalar.Parsed | undefined {
  const { isMap, isScalar } = loadYaml();
  const named = isMap(node) ? (node as YAMLMap).get('name', true) : node;
  return isScalar(named) && named.source !== '' ? (named as Scalar.Parsed) : undefined;
}

/** A block of text, after `>` or `|`, keeps that line and its indent. */
export function changeScalar(
  yaml: string,
  node: Scalar.Parsed,
  value: string,
  style: ScalarStyle,
): TextChange {
  const [start] = node.range;
  const end = findValueEnd(yaml, node);
  const header = node.type?.startsWith('BLOCK') && /^.*\n+ +/.exec(yaml.slice(start, end))?.[0];
  const text =
    header && isPrintable(value) ? header + value : writeScalar(value, { ...style, type: node.type });
  return { start, end, text };
}

const readItem = (item: ParsedNode): string => collapseSpace(findName(item)?.source ?? '');

function changeFlowList(
  yaml: string,
  list: YAMLSeq.Parsed,
  values: string[],
  style: ScalarStyle,
): TextChange {
  const items = list.items as ParsedNode[];
  const [first, second] = items;
  const written = values.map((value) => {
    const kept = items.find((item) => readItem(item) === value);
    return kept ? yaml.slice(kept.range[0], kept.range[1]) : writeScalar(value, { ...style, isInFlow: true });
  });
  const between = first && second ? yaml.slice(first.range[1], second.range[0]) : '';
  const start = first?.range[0] ?? list.range[0] + 1;
  const end = items.at(-1)?.range[1] ?? start;
  return { start, end, text: written.join(/^\s*,\s*$/.test(between) ? between : ', ') };
}

/** Each item has lines of its own, so the comments among them stay. */
function changeBlockList(
  yaml: string,
  list: YAMLSeq.Parsed,
  values: string[],
  style: ScalarStyle,
): TextChange[] {
  const items = list.items as ParsedNode[];
  let place = lineStart(yaml, list.range[0]);
  const dash = /^ *- +/.exec(yaml.slice(place))?.[0] ?? `${yaml.slice(place, list.range[0])}- `;
  const changes: TextChange[] = [];
  const waiting = [...items];
  for (const { added, removed, value: texts } of diffArrays(items.map(readItem), values)) {
    const text = texts.map((value) => `${dash}${writeScalar(value, style)}\n`).join('');
    if (added) changes.push({ start: place, end: place, text });
    for (const item of added ? [] : waiting.splice(0, texts.length)) {
      const start = place + yaml.slice(place).search(/^ *-/m);
      place = lineEnd(yaml, Math.max(findValueEnd(yaml, item), start + 1));
      if (removed) changes.push(removalOf({ start, end: place }));
    }
  }
  return changes;
}

/** The items that stay are written as they were, and new ones are quoted as the first is. */
export function changeList(yaml: string, list: YAMLSeq.Parsed, values: string[]): TextChange[] {
  const type = findName((list.items[0] ?? null) as ParsedNode | null)?.type;
  const style = { type, isInFlow: false, isDate: false };
  return list.flow ? [changeFlowList(yaml, list, values, style)] : changeBlockList(yaml, list, values, style);
}
