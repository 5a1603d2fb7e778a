import type { FastifyReply, FastifyRequest } from 'fastify';
import type { Route } from './address.ts';
import type { Handler } from './context.ts';
import type { Mount } from './mount.ts';
import type { NegotiateOptions } from './route-options.ts';

/** What is known of a handler before any request: how its models are shown, and to whom. */
export interface Endpoint {
  /** The first name that has a view is used, or else the first in the list. */
  viewNames: string[];
  /** The root element of the XML, where neither the app nor its schema names one. */
  root: string;
  formats: string[] | undefined;
  /** What the app gave as `negotiate`. */
  options: NegotiateOptions;
  /** The shapes that its handler is said to offer. */
  offers?: string[];
  /** Its replies are never cached, here or elsewhere. */
  isPrivate: boolean;
  /** Its replies are the same whatever credentials come with the request. */
  isShared: boolean;
  isCompressed: boolean;
  /** Its schema declares `?format=`, which then means what the route says and chooses no format. */
  ownsFormatParameter?: boolean;
  /** Whether its JSON is what Fastify's serializer writes, and so what the response schema lets through. */
  isSerialized: boolean;
  /** Whether a client that may have been getting JSON before the route was negotiated is left to Fastify. */
  preservesJson?: boolean;
  /** Whether its other formats are at its own path with an extension, and not with `?format=`. */
  takesExtension?: boolean;
  /** A resource's action, behind its guard. */
  action?: Handler;
}

/** The endpoint that answers a request, and what the address says to it. */
export interface Match {
  endpoint: Endpoint;
  route: Route;
  /** The language that the address stands for. */
  language?: string;
  /** The address of one format, relative to the base URL. */
  locate: (extension: string) => string;
}

/** Answers an address that is no resource, such as a static file. */
export type DirectAnswer = (request: FastifyRequest, reply: FastifyReply) => Promise<unknown>;

/** What the plugin keeps of a Fastify route that has the `negotiate` option. */
export interface NegotiatedRoute {
  mount: Mount;
  /** The endpoints that can answer here, as far as they are known beforehand. */
  endpoints: Endpoint[];
  /** The one endpoint of a route that the app has declared itself, and not through a resource. */
  ordinary?: Endpoint;
  isPrivate: boolean;
  /** Keeps apart the cached replies of routes that differ only in their constraints. */
  cachePrefix: string;
  match: (request: FastifyRequest, segments: string[]) => Match | DirectAnswer;
}
