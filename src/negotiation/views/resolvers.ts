import type { Body, Format, RenderContext, Resource } from '../../formats/format.ts';
import type { ActionContext } from '../context.ts';
import type { Templates } from './templates.ts';
import type { ViewContext } from './view-context.ts';

export interface ViewRequest {
  /** The view name, such as `pages/read`. */
  name: string;
  format: Format;
  resource: Resource;
}

export interface Rendering extends RenderContext {
  context: ActionContext;
  /** What templates have as `view`. It is made only for views that ask. */
  view: () => Promise<ViewContext>;
}

export type View = (rendering: Rendering) => Body | Promise<Body>;

/** Gives the view for a name and a format, or leaves it to the next resolver. It is also how formats are offered. */
export type Resolver = (request: ViewRequest) => View | undefined;

const DEFAULT_LAYOUT = 'layouts/default.eta';

export function defaultLayout(templates: Templates, format: Format): string | undefined {
  return format.extension === 'html' && templates.has(DEFAULT_LAYOUT) ? DEFAULT_LAYOUT : undefined;
}

export function templateResolver(templates: Templates): Resolver {
  return ({ name, format, resource }) => {
    const fileName = templates.fileName(name, format);
    if (!templates.has(fileName)) return undefined;
    const layout = defaultLayout(templates, format);
    return async ({ view }) => templates.render(fileName, format, resource.model, await view(), { layout });
  };
}

export const defaultViewResolver: Resolver = ({ format, resource }) => {
  const { render } = format;
  return render && (format.accepts?.(resource) ?? true)
    ? (rendering) => render(resource, rendering)
    : undefined;
};
