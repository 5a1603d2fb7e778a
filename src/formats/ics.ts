import type { ICalEventData } from 'ical-generator';
import type { Format, RenderContext } from './format.ts';
import { toIri } from './iri.ts';
import { parseIsoDate, type IsoDate } from './iso-date.ts';
import { fromShape } from './shape-format.ts';
import type { Calendar, CalendarEvent } from './shapes.ts';
import { cellLine } from './table-rows.ts';

// RFC 5545 wants a component in every calendar, and this one adds nothing to a diary.
const UTC_ZONE = [
  'BEGIN:VTIMEZONE',
  'TZID:UTC',
  'BEGIN:STANDARD',
  'DTSTART:19700101T000000',
  'TZOFFSETFROM:+0000',
  'TZOFFSETTO:+0000',
  'END:STANDARD',
  'END:VTIMEZONE',
  '',
].join('\r\n');

const toText = (text: string): string => text.replace(/\r\n?/g, '\n').replace(/[^\P{Cc}\t\n]/gu, '');

/** iCalendar ends an all-day event on the first day that is not part of it. */
function dayAfter({ start, precision }: IsoDate): Date {
  const day = new Date(start);
  if (precision === 'year') day.setUTCFullYear(day.getUTCFullYear() + 1);
  else if (precision === 'month') day.setUTCMonth(day.getUTCMonth() + 1);
  else day.setUTCDate(day.getUTCDate() + 1);
  return day;
}

function toEvent(event: CalendarEvent, first: IsoDate): ICalEventData {
  const allDay = first.precision !== 'time';
  const last = parseIsoDate(event.end ?? '') ?? first;
  const end = !allDay && last.precision === 'time' ? last.start : dayAfter(last);
  return {
    id: cellLine(event.id),
    // The default is the clock, which would change the bytes on every request.
    stamp: event.updated ?? first.start,
    lastModified: event.updated,
    start: first.start,
    end: end > first.start ? end : undefined,
    allDay,
    floating: !allDay && !first.hasZone,
    summary: toText(event.title),
    description: event.description ? toText(event.description) : undefined,
    location: toText(event.location ?? '') || undefined,
    // The library would put a backslash before these, which readers keep in a URL.
    url: event.url && toIri(event.url).replace(/[,;]/g, encodeURIComponent),
    categories: (event.categories ?? []).map(cellLine).flatMap((name) => (name ? [{ name }] : [])),
  };
}

async function writeCalendar(source: Calendar, context: RenderContext): Promise<string> {
  const { ICalCalendar, escape } = await import('ical-generator');
  // The library escapes every text but the calendar's name.
  const name = escape(cellLine(source.title), false);
  const calendar = new ICalCalendar({ name, prodId: '//Variorum//Calendar//EN' });
  for (const event of source.events) {
    const first = parseIsoDate(event.start);
    if (first) calendar.createEvent(toEvent(event, first));
    else context.warn(`The event ${event.id} is left out: "${event.start}" is not an ISO 8601 date.`);
  }
  const text = `${calendar.toString()}\r\n`;
  return calendar.length() > 0 ? text : text.replace(/END:VCALENDAR\r\n$/, `${UTC_ZONE}$&`);
}

export const ics: Format = {
  extension: 'ics',
  mediaType: 'text/calendar',
  label: 'iCalendar',
  disposition: 'attachment',
  ...fromShape('calendar', writeCalendar),
};
