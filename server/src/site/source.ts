import type { ContentKind } from '../protocol';
import type { Location } from '../text/location';
import type { SourcedText } from '../text/sourced-text';
import type { Database } from './database';
import type { Author, Options, Post, Term, Widget, WrittenPost } from './site';

export interface SourcePost extends Post {
  content(): SourcedText;
  contentLocation(): Location | undefined;
  written?(): WrittenPost | undefined;
}

/** A term as a file gives it: the id may be 0 or taken, and the parent is a slug. */
export interface SourceTerm extends Omit<Term, 'parent'> {
  readonly parentSlug: string;
}

export interface SourceProblem {
  /** By default it is damage. */
  readonly code?: 'input/several-sites';
  readonly message: string;
  readonly location: Location;
}

/** Which site a file is of. */
export interface SiteIdentity {
  readonly title: string;
  /** Empty when the file does not say. */
  readonly home: string;
  /** When it was written, in days since 1970; 0 when the file does not say. */
  readonly day: number;
}

/** What one file holds, before the parts of a site are joined and its repeats are settled. */
export interface SiteSource extends SiteIdentity {
  readonly kind: ContentKind | 'sample';
  readonly uri: string;
  /** All the files of a dump that has one for each table. */
  readonly parts?: readonly string[];
  readonly options: Options;
  readonly menuLocations: Readonly<Record<string, string>>;
  readonly posts: readonly SourcePost[];
  readonly terms: readonly SourceTerm[];
  readonly authors: readonly Author[];
  readonly widgets?: readonly Widget[];
  readonly database?: Database;
  readonly partial: boolean;
  readonly problems: readonly SourceProblem[];
}

/** The same for all files of one site, whichever scheme they name. */
export function siteKey({ home }: SiteIdentity): string {
  return home
    .toLowerCase()
    .replace(/^https?:\/\/(?:www\.)?/, '')
    .replace(/\/+$/, '');
}

export function dayOf(date: string): number {
  return Math.floor(Date.parse(date) / 86_400_000) || 0;
}
