import type { FastifyInstance } from 'fastify';
import { offer, type ActionContext, type OfferOptions } from '../../src/negotiation/index.ts';

export const MODIFIED = new Date('2022-04-30T09:30:00Z');
export const TITLE = 'Maps & "charts" <1923>';

export const EVENT_VIEWS = {
  'events/list.eta': '<h1>Events</h1>',
  'events/read.eta': '<h1><%= it.title %></h1><p><%= it.description %></p>',
};

function shapesOf(id: string, title: string, description: string, url: string): OfferOptions {
  const html = `<p>${description}</p><img src="/a.png" alt="A"><a href="b">B</a>`;
  const item = { id: `urn:event:${id}`, url, title, content: html, updated: MODIFIED };
  return {
    feed: () => ({ title: 'Events', url, items: [item] }),
    table: () => ({ title, columns: [{ label: 'Title' }], sections: [{ rows: [[title]] }] }),
    document: () => ({ title, url, html }),
    calendar: () => ({ title, events: [{ id, title, start: '1923-04' }] }),
    graph: () => [{ url, title }],
    chart: () => ({ title, valueLabel: 'Visitors', bars: [{ label: 'April', value: 3 }] }),
  };
}

/** Any id but `missing` is an event, which can take every shape. */
export function readEvent({ id, baseUrl, dependsOn }: ActionContext): unknown {
  if (id === 'missing') return undefined;
  dependsOn('events');
  const event = { id, title: TITLE, description: 'Long enough to be worth compressing. '.repeat(10) };
  const shapes = shapesOf(id, event.title, event.description, `${baseUrl}events/${encodeURIComponent(id)}`);
  return offer(event, { root: 'event', name: `Event ${id}`, modified: MODIFIED, ...shapes });
}

/** The list has no shapes, so it comes only as HTML, JSON and XML. */
export function declareEvents(app: FastifyInstance): void {
  app.resource('events', { list: () => ({ events: ['7'] }), read: readEvent });
}
