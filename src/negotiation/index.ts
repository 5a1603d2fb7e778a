// The Fastify plugin, `variorum/negotiation`: it chooses a format and a view for a handler's model.
import type { FastifyPluginAsync } from 'fastify';
import { BUILT_INS } from './built-ins.ts';
import { createPlugin, type NegotiationOptions } from './plugin.ts';

export type { Body, DocumentOptions, Format, RenderContext, Resource } from '../formats/format.ts';
export { Problem } from '../formats/problem.ts';
export { fromShape } from '../formats/shape-format.ts';
export type * from '../formats/shapes.ts';
export type { Phrase, Wording } from '../formats/wording.ts';
export { translate, type Convention, type DefaultActions, type Route } from './address.ts';
export type { ActionContext, Handler, Query } from './context.ts';
export type { DirectAnswer } from './endpoint.ts';
export type { Action, ActionDescription, Actions, EntityOptions, JsonSchema } from './entity.ts';
export type { Binding, FieldErrors } from './forms/binding.ts';
export type { Choice, Choices } from './forms/choices.ts';
export type { Form, FormOptions } from './forms/form.ts';
export { offer, redirect, rows, type Offer, type OfferOptions, type QueryChanges } from './offer.ts';
export type { Negotiation, NegotiationOptions } from './plugin.ts';
export type { BodyKind, NegotiateOptions } from './route-options.ts';
export type { Alias, AliasResolver } from './router.ts';
export type { Provider } from './views/definitions/providers.ts';
export type { Rendering, Resolver, View, ViewRequest } from './views/resolvers.ts';
export type { ViewContext } from './views/view-context.ts';
export type { Locals } from './views/views.ts';

/**
 * Gives a Fastify app the route option `negotiate`, and `resource`, which serve a handler's model in every format it can take.
 *
 * @example await app.register(negotiation, { views: 'views', idPattern: /\d+/ });
 */
export const negotiation: FastifyPluginAsync<NegotiationOptions> = createPlugin(BUILT_INS, {
  // A program written for 0.2.0 may offer a shape from a function that its handler calls.
  isStrict: false,
});
export default negotiation;
