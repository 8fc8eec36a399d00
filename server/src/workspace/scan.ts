import type { FileSummary } from '../php';
import { summarise } from '../registry/watched-names';
import { type Headers, readHeaders } from './headers';
import type { Source } from './read-source';

/** All that is kept of a PHP file until something needs more. */
export interface Scan {
  readonly summary: FileSummary;
  readonly headers?: Headers;
  readonly skipped?: string;
}

export function scan({ text, skipped }: Source): Scan {
  return { summary: summarise(text), headers: readHeaders(text, 'Plugin Name'), skipped };
}
