import type { IncomingHttpHeaders, OutgoingHttpHeaders } from 'node:http';
import type { Settings } from '../settings/settings.ts';

export interface ThreadSetup {
  settings: Settings;
  uuid: string;
}

export type ThreadTask =
  | { type: 'request'; number: number; url: string; headers: IncomingHttpHeaders; remoteAddress?: string }
  | { type: 'files'; paths: string[] }
  | { type: 'index' }
  | { type: 'stop' };

export interface ThreadReply {
  number: number;
  status: number;
  headers: OutgoingHttpHeaders;
  body: Uint8Array;
}
