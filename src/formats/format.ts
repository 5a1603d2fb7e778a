import type { Readable } from 'node:stream';
import type { Shapes } from './shapes.ts';
import type { ValueSchema } from './value-schema.ts';

/** A model, with the neutral shapes that it can take. */
export interface Resource extends Shapes {
  model: unknown;
  /** What one such thing is called: the root element of its XML. */
  root: string;
  /** The response schema, which may say how the XML is laid out. */
  schema?: ValueSchema;
  /** What JSON clients get, where the app's serializer has put something around the model. */
  envelope?: unknown;
  /** The JSON of each row, if the model is a list. It is read once. */
  rows?: () => Iterable<string> | AsyncIterable<string>;
}

/** Settings for formats that lay out pages, from the plugin's options and the view's definition. */
export interface DocumentOptions {
  /** Font files to try, in order, for characters that the built-in font lacks. */
  fonts?: string[];
  pageSize?: string;
  footer?: string;
}

export interface RenderContext {
  /** The absolute address of the representation being written. */
  url: string;
  /** The same representation of the next and the first page, when the resource is one page of a list. */
  next?: string;
  first?: string;
  options: DocumentOptions;
  warn: (message: string) => void;
}

/** A stream that turns out long is sent as it comes, and is not cached. */
export type Body = string | Uint8Array | Readable;

export interface Format {
  extension: string;
  mediaType: string;
  /** What a person calls it. Defaults to the extension in capitals. */
  label?: string;
  /** Other media types that ask for this format. */
  aliases?: string[];
  /** A feed beats generic XML at the same q, and is announced for autodiscovery. */
  isFeed?: boolean;
  /** Not text: sent with no charset, and not compressed. */
  isBinary?: boolean;
  /** Never chosen by `Accept`. */
  byExtensionOnly?: boolean;
  /** Sends a `Content-Disposition` with a file name. */
  disposition?: 'attachment' | 'inline';
  /** Whether the default view can render this resource. Without it, only templates give this format. */
  accepts?: (resource: Resource) => boolean;
  /** Whether the default view reads a streamed list as it comes. Otherwise the model is an array of all its rows. */
  streams?: (resource: Resource) => boolean;
  /** The packages that the default view loads. While one is not installed, only templates give this format. */
  needs?: string[];
  /** The default view. */
  render?: (resource: Resource, context: RenderContext) => Body | Promise<Body>;
}
