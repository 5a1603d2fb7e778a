import type { IncomingHttpHeaders, OutgoingHttpHeaders } from 'node:http';
import type { Settings } from '../settings/settings.ts';

export interface HelperSetup {
  type: 'setup';
  settings: Settings;
  uuid: string;
}

export type HelperTask =
  | { type: 'request'; number: number; url: string; headers: IncomingHttpHeaders; remoteAddress?: string }
  | { type: 'files'; paths: string[] }
  | { type: 'index' }
  | { type: 'stop' };

export interface HelperReply {
  number: number;
  status: number;
  headers: OutgoingHttpHeaders;
  body: Buffer;
}
