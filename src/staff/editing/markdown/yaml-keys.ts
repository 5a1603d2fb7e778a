import type { Pair, ParsedNode, YAMLMap, YAMLSeq } from 'yaml';
import { removalOf, writeChanged, type TextChange } from '../../../html/changes.ts';
import { loadYaml } from '../../../site/sources/markdown/front-matter.ts';
import { inDoubleQuotes, writeScalar, type ScalarStyle } from './yaml-scalars.ts';
import { changeList, changeScalar, findName, findValueEnd, lineEnd, lineStart } from './yaml-values.ts';

/** Undefined removes the key. */
export type KeyValue = string | string[] | undefined;

type YamlPair = Pair<ParsedNode, ParsedNode | null>;

function writeValue(value: string | string[], style: ScalarStyle): string {
  if (typeof value === 'string') return writeScalar(value, style);
  return `[${value.map((item) => writeScalar(item, { ...style, isInFlow: true })).join(', ')}]`;
}

const findPairEnd = (yaml: string, { key, value }: YamlPair): number => findValueEnd(yaml, value ?? key);

function removePair(yaml: string, map: YAMLMap.Parsed, pair: YamlPair): TextChange {
  const [start, end] = [pair.key.range[0], findPairEnd(yaml, pair)];
  if (!map.flow) return removalOf({ start: lineStart(yaml, start), end: lineEnd(yaml, end) });
  const index = map.items.indexOf(pair);
  const [before, after] = [map.items[index - 1], map.items[index + 1]];
  if (after) return removalOf({ start, end: after.key.range[0] });
  return removalOf({ start: before ? findPairEnd(yaml, before) : start, end });
}

function addPair(yaml: string, map: YAMLMap.Parsed | undefined, key: string, written: string): TextChange {
  const last = map?.items.at(-1);
  if (map?.flow) {
    const start = last ? findPairEnd(yaml, last) : map.range[0] + 1;
    return { start, end: start, text: `${last ? ', ' : ''}${inDoubleQuotes(key)}: ${written}` };
  }
  const indent = last ? /^ */.exec(yaml.slice(lineStart(yaml, last.key.range[0])))?.[0] : '';
  // Blank lines at the end stay there, unless they belong to a block of text.
  const start = last ? lineEnd(yaml, (last.value ?? last.key).range[1]) : yaml.length;
  return { start, end: start, text: `${indent}${key}: ${written}\n` };
}

function changePair(
  yaml: string,
  pair: YamlPair,
  value: string | string[],
  style: ScalarStyle,
): TextChange[] {
  const { isSeq } = loadYaml();
  const node = pair.value;
  if (isSeq(node)) return changeList(yaml, node as YAMLSeq.Parsed, [value].flat());
  const scalar = findName(node);
  if (scalar && typeof value === 'string') {
    const isInFlow = style.isInFlow || (scalar !== node && Boolean((node as YAMLMap).flow));
    return [changeScalar(yaml, scalar, value, { ...style, isInFlow })];
  }
  const start = yaml.indexOf(':', pair.key.range[1]) + 1;
  const isEmpty = !node || node.range[0] === node.range[1];
  return [{ start, end: isEmpty ? start : findValueEnd(yaml, node), text: ` ${writeValue(value, style)}` }];
}

/** Of two keys with one name, the later counts. */
function findPair(map: YAMLMap.Parsed | undefined, name: string): YamlPair | undefined {
  const { isScalar } = loadYaml();
  return map?.items.findLast(({ key }) => isScalar(key) && String(key.value).toLowerCase() === name);
}

function findMap(yaml: string, parent: string | undefined): YAMLMap.Parsed | undefined {
  const { parseDocument, isMap } = loadYaml();
  const toMap = (node: unknown): YAMLMap.Parsed | undefined =>
    isMap(node) ? (node as YAMLMap.Parsed) : undefined;
  const top = toMap(
    parseDocument(yaml, { schema: 'failsafe', uniqueKeys: false, logLevel: 'error' }).contents,
  );
  return parent === undefined ? top : toMap(findPair(top, parent)?.value);
}

/**
 * Sets one key of sound YAML, in any letter case, and keeps every other character.
 * With `parent`, it is a key under that one.
 *
 * @example setYamlKey("Title: 'Old' # short\n", 'title', "It's") // "Title: 'It''s' # short\n"
 */
export function setYamlKey(yaml: string, key: string, value: KeyValue, parent?: string): string {
  const map = findMap(yaml, parent);
  const pair = findPair(map, key);
  if (value === undefined)
    return map && pair
      ? setYamlKey(writeChanged(yaml, [removePair(yaml, map, pair)]), key, value, parent)
      : yaml;
  const style = { type: undefined, isInFlow: Boolean(map?.flow), isDate: key.endsWith('date') };
  const changes = pair
    ? changePair(yaml, pair, value, style)
    : [addPair(yaml, map, key, writeValue(value, style))];
  return writeChanged(yaml, changes);
}
