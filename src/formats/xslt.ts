import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';

export interface XsltJob {
  /** The stylesheet's path. */
  stylesheet: string;
  xml: string;
  parameters: Record<string, string | number | boolean>;
}

/** The little that is used of a package that has no types. */
interface Saxon {
  XPath: {
    evaluate: (expression: string, context: null, options: { params: Record<string, string> }) => unknown;
  };
}

interface SaxonError {
  message: string;
  errorObject?: { value?: string } | null;
  xsltModule?: string;
  xsltLineNr?: string | number;
}

// XPath's own transform() compiles a stylesheet, which SaxonJS.transform() cannot.
const TRANSFORM = `
  let $values := parse-json($parameters)
  return transform(map {
    'stylesheet-location': $location,
    'source-node': parse-xml($xml),
    'stylesheet-params': map:merge(map:keys($values) ! map { QName('', .): $values(.) }),
    'delivery-format': 'serialized',
    'serialization-params': map { 'encoding': 'UTF-8' }
  })?output`;

/** Inside a literal element Saxon gives a wrong line, so the expression that it quotes is looked for. */
function lineOf(expression: string | undefined, path: string, reported: number): number {
  if (expression === undefined || !existsSync(path)) return reported;
  const lines = readFileSync(path, 'utf8').split('\n');
  if (lines[reported - 1]?.includes(expression)) return reported;
  return lines.findIndex((line) => line.includes(expression)) + 1 || reported;
}

/** Saxon tells the place of a fault in one of three ways, by when it is found. */
function placeOf(error: SaxonError, stylesheet: string): string {
  const text = `${error.message} ${error.errorObject?.value ?? ''}`;
  const beside = (name: string): string => join(dirname(stylesheet), basename(name));
  const [, line, file, expression] = /on line (\d+) in (\S+)(?: \{(.+)\}:)?/.exec(text) ?? [];
  if (file) return `${beside(file)}:${lineOf(expression, beside(file), Number(line))}`;
  // The XML parser counts lines from zero.
  const parsedLine = /at line (\d+) column/.exec(text)?.[1];
  if (parsedLine) return `${stylesheet}:${Number(parsedLine) + 1}`;
  return error.xsltModule && error.xsltLineNr
    ? `${beside(error.xsltModule)}:${error.xsltLineNr}`
    : stylesheet;
}

/** Applies an XSLT 1.0, 2.0 or 3.0 stylesheet. */
export function transform({ stylesheet, xml, parameters }: XsltJob): string {
  const params = { location: pathToFileURL(stylesheet).href, xml, parameters: JSON.stringify(parameters) };
  const saxon = createRequire(import.meta.url)('saxon-js') as Saxon;
  try {
    const output = saxon.XPath.evaluate(TRANSFORM, null, { params });
    return typeof output === 'string' ? output : '';
  } catch (error) {
    // Saxon's errors cannot leave a thread, so none is kept as a cause.
    throw new Error(`${placeOf(error as SaxonError, stylesheet)}: ${(error as SaxonError).message}`);
  }
}
