import assert from 'node:assert/strict';
import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import fc from 'fast-check';
import type { Body, RenderContext, Resource } from '../../src/formats/format.ts';
import { builtInFormats } from '../../src/formats/index.ts';

export const QUICK = { seed: 1923, numRuns: 60 };

const AWKWARD = [
  '<',
  '>',
  '&',
  '"',
  "'",
  ']]>',
  '\\',
  ',',
  ';',
  ' ',
  '\0',
  '\v',
  '\r',
  '\n',
  '\uD800',
  '\uFFFE',
];
export const anyText = fc.string({
  unit: fc.oneof(fc.constantFrom(...AWKWARD), fc.string({ unit: 'binary', minLength: 1, maxLength: 1 })),
});

export async function renderBody(
  extension: string,
  parts: Partial<Resource>,
  context: Partial<RenderContext> = {},
): Promise<Body> {
  const format = builtInFormats.find((candidate) => candidate.extension === extension);
  const resource = { model: null, root: 'thing', ...parts };
  assert.ok(format?.render && format.accepts?.(resource), `${extension} renders this resource`);
  const url = `https://library.example/things.${extension}`;
  return format.render(resource, { url, options: {}, warn: assert.fail, ...context });
}

/** The bytes of a format's default view. A warning fails the test, unless the context expects it. */
export async function render(...request: Parameters<typeof renderBody>): Promise<Buffer> {
  const body = await renderBody(...request);
  return body instanceof Readable ? buffer(body) : Buffer.from(body);
}

export async function renderText(...request: Parameters<typeof renderBody>): Promise<string> {
  return (await render(...request)).toString();
}
