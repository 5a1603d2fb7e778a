import { isRecord } from '../../../formats/is-record.ts';
import { PAGE_SIZE_HINT, readPageSize } from '../../../formats/pdf/page-sizes.ts';

export interface Region {
  template: string;
  provider?: string;
  options?: Record<string, unknown>;
}

/** One entry of `views.json`. `null` takes back what would be inherited. */
export interface Definition {
  parent?: string | null;
  template?: string | null;
  layout?: string | null;
  /** A name alone is the region's template. */
  regions?: Record<string, Region | string | null>;
  xslt?: string | null;
  root?: string | null;
  parameters?: Record<string, string | number | boolean>;
  pageSize?: string | null;
  footer?: string | null;
}

/** What a definition may refer to. */
export interface Known {
  hasTemplate: (name: string) => boolean;
  hasFile: (name: string) => boolean;
  hasProvider: (name: string) => boolean;
}

/** Something wrong, and the keys that lead to it. */
export interface Fault {
  path: string[];
  message: string;
}

type Check = (value: unknown, path: string[]) => Fault[];

const XML_NAME = /^[A-Za-z_][\w.-]*$/;

function expected(what: string, value: unknown, path: string[]): Fault[] {
  return [{ path, message: `"${path.at(-1)}" must be ${what}, not ${JSON.stringify(value)}.` }];
}

function text(what: string, isRight: (value: string) => boolean = () => true): Check {
  return (value, path) => (typeof value === 'string' && isRight(value) ? [] : expected(what, value, path));
}

function orNull(check: Check): Check {
  return (value, path) => (value === null ? [] : check(value, path));
}

function eachOf(check: Check): Check {
  return (value, path) =>
    isRecord(value)
      ? Object.entries(value).flatMap(([key, member]) => check(member, [...path, key]))
      : expected('an object', value, path);
}

function fields(checks: Record<string, Check>): Check {
  return eachOf((value, path) => {
    const key = path.at(-1) ?? '';
    const message = `"${key}" is not known here. Use ${Object.keys(checks).join(', ')}.`;
    return Object.hasOwn(checks, key) ? (checks[key]?.(value, path) ?? []) : [{ path, message }];
  });
}

const checkParameter: Check = (value, path) => {
  if (!XML_NAME.test(path.at(-1) ?? '')) return [{ path, message: `"${path.at(-1)}" is not an XML name.` }];
  return typeof value === 'object' ? expected('text, a number or a boolean', value, path) : [];
};

/** The first thing that is wrong with an entry, if any. */
export function findFault(name: string, entry: unknown, known: Known): Fault | undefined {
  const template = text('a template in the views folders', known.hasTemplate);
  const provider = text('a provider given in code or in the providers folder', known.hasProvider);
  const region: Check = (value, path) => {
    if (!isRecord(value)) return template(value, path);
    if (!('template' in value)) return [{ path, message: `The region "${path.at(-1)}" needs a template.` }];
    return fields({ template, provider, options: eachOf(() => []) })(value, path);
  };
  const faults = fields({
    parent: orNull(text('the name of a definition')),
    template: orNull(template),
    layout: orNull(template),
    regions: eachOf(orNull(region)),
    xslt: orNull(text('a stylesheet in the views folders', known.hasFile)),
    root: orNull(text('an XML name', (root) => XML_NAME.test(root))),
    parameters: eachOf(checkParameter),
    pageSize: orNull(text(PAGE_SIZE_HINT, (size) => readPageSize(size) !== undefined)),
    footer: orNull(text('text')),
  })(entry, [name]);
  const hasBoth = isRecord(entry) && Boolean(entry.template) && Boolean(entry.xslt);
  return hasBoth
    ? { path: [name, 'xslt'], message: 'A view has a template or a stylesheet, not both.' }
    : faults[0];
}

/** Regions and parameters are inherited one by one. Naming one renderer drops the other. */
export function inherit(parent: Definition, child: Definition): Definition {
  return {
    ...parent,
    ...((child.template ?? child.xslt) && { template: undefined, xslt: undefined }),
    ...child,
    regions: { ...parent.regions, ...child.regions },
    parameters: { ...parent.parameters, ...child.parameters },
  };
}
