import type { StoreLocation } from '../database/database.ts';
import type { Coordinator } from './coordinator.ts';

const nothing = async (): Promise<void> => undefined;

/** The coordinator for SQLite, which has only one instance. */
export const ALONE: Coordinator = {
  isLeader: true,
  on: () => undefined,
  start: nothing,
  announce: nothing,
  close: nothing,
};

export async function createCoordinator(
  location: StoreLocation,
  warn: (message: string) => void,
): Promise<Coordinator> {
  if ('folder' in location) return ALONE;
  const { PostgresCoordinator } = await import('./postgres.ts');
  return new PostgresCoordinator(location.url, warn);
}
