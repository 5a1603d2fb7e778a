/** What can be told of a route's formats before any request, and the errors for those that it can never give. */
import type { FastifyBaseLogger } from 'fastify';
import type { Format, Resource } from '../formats/format.ts';
import { adviseOnInstalling } from '../formats/installed.ts';
import { orElse } from '../formats/or-else.ts';
import type { Endpoint } from './endpoint.ts';
import { SHAPE_NAMES } from './route-options.ts';
import type { Views } from './views/views.ts';

type ShapeName = (typeof SHAPE_NAMES)[number];

export interface FormatCheck {
  formats: readonly Format[];
  views: Views;
  /** A resolver of the app's may answer for any format. */
  hasResolvers: boolean;
  /** Whether a format is refused even if the handler calls a function that might offer its shape. */
  isStrict: boolean;
  log: FastifyBaseLogger;
}

/** A compiler may have made it `offer2(` or `(0, plugin.offer)(`. */
const CALL_OF_OFFER = /\boffer[\d$]*\)?\(/;
const PARAMETERS = /^[^(=]*(?:\([^)]*\))?/;

/** A resource that has these shapes and no data. */
export function toOutline(shapes: readonly string[]): Resource {
  const stubs = Object.fromEntries(shapes.map((name) => [name, () => undefined]));
  return { model: {}, root: '', ...stubs };
}

export function listDeclaredShapes({ options, offers }: Endpoint): ShapeName[] {
  return SHAPE_NAMES.filter((name) => options[name] || offers?.includes(name));
}

/** The shapes of which the default view needs one. Empty if it needs none, or decides by the model. */
function listNeededShapes({ accepts }: Format): ShapeName[] {
  const takes = (...shapes: string[]): boolean => orElse(() => accepts?.(toOutline(shapes)) ?? true, true);
  // Any handler may return a list.
  return takes('rows') ? [] : SHAPE_NAMES.filter((name) => takes(name));
}

function hasTemplate(endpoint: Endpoint, format: Format, views: Views): boolean {
  return endpoint.viewNames.some((name) => views.hasFile(name, format));
}

/** The formats that a route's options and templates give. Its handler may offer more. */
export function listDeclaredFormats(endpoint: Endpoint, formats: readonly Format[], views: Views): Format[] {
  if (endpoint.formats)
    return endpoint.formats.flatMap((name) => formats.filter((each) => each.extension === name));
  const declared = listDeclaredShapes(endpoint);
  return formats.filter((format) => {
    const needed = listNeededShapes(format);
    const hasShape = needed.length === 0 || needed.some((name) => declared.includes(name));
    return (format.render && hasShape) || hasTemplate(endpoint, format, views);
  });
}

/** What the app must add before the route can give a format, and whether a handler could supply that by itself. */
function findLack(
  endpoint: Endpoint,
  format: Format,
  views: Views,
): { advice: string; shapes: ShapeName[] } | undefined {
  if (hasTemplate(endpoint, format, views)) return undefined;
  const command = adviseOnInstalling(format.needs);
  if (command) return { advice: `Install what it needs: ${command}`, shapes: [] };
  const suffix = format.extension === 'html' ? '' : `.${format.extension}`;
  const template = `the template ${endpoint.viewNames[0]}${suffix}.eta to the plugin's "views" folder`;
  if (!format.render) return { advice: `Add ${template}.`, shapes: [] };

  const shapes = listNeededShapes(format);
  const [first] = shapes;
  if (!first || listDeclaredShapes(endpoint).some((name) => shapes.includes(name))) return undefined;
  const options = shapes.map((name) => (name === 'table' ? '"table: true"' : `a "${name}" function`));
  const advice =
    `Add ${options.join(' or ')} to "negotiate", or ${template}. ` +
    `If the handler returns the shape in an offer, say so with "offers: ['${first}']".`;
  return { advice, shapes };
}

/** What a handler returns is not known until it runs, so this goes by its text, and errs towards "perhaps". */
export function mayOffer(handler: object, shapes: readonly string[]): 'yes' | 'perhaps' | 'no' {
  const text = Function.prototype.toString.call(handler);
  const streams = /\bfunction\s*\*|^async\s*\*|\bReadable\b/.test(text);
  if (CALL_OF_OFFER.test(text) || (streams && shapes.includes('table'))) return 'yes';
  const body = text.replace(PARAMETERS, '');
  return body.includes('(') || body.includes('[native code]') ? 'perhaps' : 'no';
}

/** Throws if `formats` names one that the route can never give. A resource has no `handler` here: it offers its shapes. */
export function checkFormats(endpoint: Endpoint, where: string, check: FormatCheck, handler?: object): void {
  if (!endpoint.formats || check.hasResolvers) return;
  for (const format of listDeclaredFormats(endpoint, check.formats, check.views)) {
    const lack = findLack(endpoint, format, check.views);
    if (!lack || (!handler && !adviseOnInstalling(format.needs))) continue;
    const offered = handler && lack.shapes.length > 0 ? mayOffer(handler, lack.shapes) : 'no';
    if (offered === 'yes') continue;
    const message = `"formats" at ${where} names "${format.extension}", which the route cannot give. ${lack.advice}`;
    if (offered === 'no' || check.isStrict || endpoint.preservesJson) throw new TypeError(message);
    check.log.warn(message);
  }
}
