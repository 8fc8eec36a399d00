import type { CoreTable } from './core-tables';

/** Gives a row's value in a column; empty when there is none. */
export type Field = (column: string) => string;

const SERVER_DATABASE = /^(?:mysql|sys|information_schema|performance_schema|phpmyadmin)$/i;
const LOG_TABLE =
  /(?:_(?:\w*_)?(?:logs?|sessions?|404s?|hits|visitors?|logins|audit)|[a-z](?<!b|cata|dia|back|change)logs?)$/i;
const PASSING_OPTION = /^(?:_site)?_transient_|^_\w*session_/;
const PASSING_POST = /^(?:revision|customize_changeset|oembed_cache|user_request)$|[_-]logs?$/;
const SIGN_IN_META = /^(?:session_tokens|_application_passwords)$/;

/** `--all-databases` dumps the server's own too, with its accounts. */
export function isServerDatabase(name: string): boolean {
  return SERVER_DATABASE.test(name);
}

/** By its name, prefix and all. */
export function isLogTable(name: string): boolean {
  return LOG_TABLE.test(name);
}

/** The rows that no visitor's page rests on, and that are most of many a dump. */
export const IS_LEFT_OUT: Partial<Record<CoreTable, (field: Field) => boolean>> = {
  options: (field) => PASSING_OPTION.test(field('option_name')),
  sitemeta: (field) => PASSING_OPTION.test(field('meta_key')),
  posts: (field) => PASSING_POST.test(field('post_type')) || field('post_status') === 'auto-draft',
  postmeta: (field) => field('meta_key').startsWith('_oembed_'),
  comments: (field) => field('comment_approved') !== '1',
  usermeta: (field) => SIGN_IN_META.test(field('meta_key')),
};
