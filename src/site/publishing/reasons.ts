/** Why something in the folder is not published. Each completes the words "It is …". */
export const REASONS = {
  source: 'source code for a server',
  configuration: 'a server’s configuration',
  secret: 'a key or a file of passwords',
  database: 'a database or its dump',
  log: 'a log of a server or an FTP program',
  litter: 'left by an editor or a system',
  serverFolder: 'a server’s private folder',
  toolFolder: 'a tool’s working folder',
  excluded: 'named by the "exclude" setting',
  restricted: 'restricted by',
  backup: 'a Variorum backup',
  draft: 'a draft',
  never: 'of a kind that is never published',
  linkOut: 'a symbolic link out of the folder',
  linkLoop: 'a symbolic link to a folder that holds it',
  linkBroken: 'a symbolic link to nothing',
} as const;

export interface Refusal {
  kind: keyof typeof REASONS;
  /** In words, for a person. */
  reason: string;
}

export function refuse(kind: Refusal['kind'], detail?: string): Refusal {
  return { kind, reason: detail ? `${REASONS[kind]} ${detail}` : REASONS[kind] };
}

/** Whether no setting can publish it. */
export function isFinal({ kind }: Refusal): boolean {
  return kind === 'never' || kind === 'backup' || kind === 'draft';
}

/** Whether the site's owner asked for it, by a setting or in an access file. */
export function isDeliberate({ kind }: Refusal): boolean {
  return kind === 'excluded' || kind === 'restricted';
}
