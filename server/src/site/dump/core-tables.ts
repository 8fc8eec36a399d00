import type { Column } from '../database';
import type { Definition } from './sql/definitions';

/** WordPress's own columns, in order, for a dump without `CREATE TABLE`. `#` marks a number, and `+` the counting key. */
const CORE_COLUMNS = {
  options: 'option_id+ option_name option_value autoload',
  posts: `ID+ post_author# post_date post_date_gmt post_content post_title post_excerpt post_status comment_status
    ping_status post_password post_name to_ping pinged post_modified post_modified_gmt post_content_filtered post_parent#
    guid menu_order# post_type post_mime_type comment_count#`,
  postmeta: 'meta_id+ post_id# meta_key meta_value',
  terms: 'term_id+ name slug term_group#',
  termmeta: 'meta_id+ term_id# meta_key meta_value',
  term_taxonomy: 'term_taxonomy_id+ term_id# taxonomy description parent# count#',
  term_relationships: 'object_id# term_taxonomy_id# term_order#',
  comments: `comment_ID+ comment_post_ID# comment_author comment_author_email comment_author_url comment_author_IP
    comment_date comment_date_gmt comment_content comment_karma# comment_approved comment_agent comment_type
    comment_parent# user_id#`,
  commentmeta: 'meta_id+ comment_id# meta_key meta_value',
  users: `ID+ user_login user_pass user_nicename user_email user_url user_registered user_activation_key user_status#
    display_name`,
  usermeta: 'umeta_id+ user_id# meta_key meta_value',
  sitemeta: 'meta_id+ site_id# meta_key meta_value',
};

export type CoreTable = keyof typeof CORE_COLUMNS;

const CORE_TABLES = Object.keys(CORE_COLUMNS) as CoreTable[];

/** Which of WordPress's tables this is, under any prefix. A plugin's `wp_forum_posts` has other columns. */
export function coreTableOf(name: string, columns?: readonly Column[]): CoreTable | undefined {
  const core = CORE_TABLES.find((table) => name.toLowerCase().endsWith(table));
  const isPresent = ({ name: wanted }: Column): boolean => !columns || columns.some((column) => column.name === wanted);
  return core && coreDefinition(core).columns.slice(0, 3).every(isPresent) ? core : undefined;
}

export function coreDefinition(table: CoreTable): Definition {
  const columns = CORE_COLUMNS[table].split(/\s+/).map((written) => ({
    name: written.replace(/[#+]/, ''),
    type: /[#+]/.test(written) ? 'bigint' : 'longtext',
    nullable: true,
    autoIncrement: written.endsWith('+'),
  }));
  const counting = columns.filter((column) => column.autoIncrement).map(({ name }) => name);
  return { columns, keys: counting.length > 0 ? [{ kind: 'primary', name: 'PRIMARY', columns: counting }] : [] };
}

/** For a table that has no `CREATE TABLE`: by the names in its `INSERT`, or else as WordPress defines it. */
export function impliedDefinition(name: string, listed: readonly string[] | undefined): Definition | undefined {
  const columns = listed?.map((column) => ({ name: column, type: 'longtext', nullable: true, autoIncrement: false }));
  const core = coreTableOf(name);
  const usual = core && coreDefinition(core);
  if (!columns) return usual;
  return usual && listed?.every((column) => usual.columns.some((known) => known.name === column))
    ? usual
    : { columns, keys: [] };
}
