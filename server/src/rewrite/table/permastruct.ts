import { joined } from '../../base/collections';
import { type ArgumentReader, integerOf } from '../arguments';
import { type Properties, trimSlashes } from '../settings';
import { PLACES } from './places';
import { byPattern, composedRule, type MadeRule, type Provenance } from './rule';

export interface Tag {
  readonly regex: string;
  /** `name=`, ready for a capture. Absent when it could not be worked out. */
  readonly query?: string;
}

export interface Endpoint extends Provenance {
  readonly places: number;
  readonly queryVar: string;
}

/** Which views of each URL get a rule. */
export interface Views {
  readonly places: number;
  readonly paged: boolean;
  readonly feeds: boolean;
  readonly commentFeeds: boolean;
  /** Whether each leading run of directories is a URL too, as `2024/` is of `2024/05/06/`. */
  readonly ancestors: boolean;
  readonly endpoints: boolean;
}

export interface Permastruct extends Provenance, Views {
  readonly structure: string;
}

/** All else that an expansion depends on. */
export interface Vocabulary {
  readonly properties: Properties;
  readonly frontPageId: string;
  readonly tags: ReadonlyMap<string, Tag>;
  readonly endpoints: ReadonlyMap<string, Endpoint>;
  readonly postTypes: ReadonlyMap<string, { readonly builtin: boolean; readonly hierarchical: boolean }>;
}

export const USUAL_VIEWS: Views = {
  places: PLACES.none,
  paged: true,
  feeds: true,
  commentFeeds: false,
  ancestors: true,
  endpoints: true,
};

/** From the arguments of `add_permastruct()`. */
export function viewsOf(args: ArgumentReader): Views {
  return {
    places: integerOf(args.value('ep_mask', PLACES.none)),
    paged: args.flag('paged', true),
    feeds: args.flag('feed', true),
    commentFeeds: args.flag('forcomments', false),
    ancestors: args.flag('walk_dirs', true),
    endpoints: args.flag('endpoints', true),
  };
}

/** A URL that suffixes are attached to. */
interface Stem {
  readonly regex: string;
  readonly query: string;
  readonly captures: number;
  readonly known: boolean;
}

/** One view of a stem. `query` is given the number of the first capture after the stem's. */
interface Suffix {
  readonly regex: string;
  query(next: number): string;
  readonly from?: Provenance;
}

const TAG = /%.+?%/g;
const TIMESTAMP = ['%year%', '%monthnum%', '%day%', '%hour%', '%minute%', '%second%'];
const DATE_PLACES = new Map([
  ['%year%', PLACES.year],
  ['%monthnum%', PLACES.month],
  ['%day%', PLACES.day],
]);

const capture = (group: number) => `$matches[${group}]`;
const ITSELF: Suffix = { regex: '?$', query: () => '' };
const EMBED: Suffix = { regex: 'embed/?$', query: () => '&embed=true' };
const TRACKBACK: Suffix = { regex: 'trackback/?$', query: () => '&tb=1' };
const POST_PAGE: Suffix = { regex: '(?:/([0-9]+))?/?$', query: (next) => `&page=${capture(next)}` };

/** The rules of a structure such as `books/%book%`, the longest URLs first. */
export function expand(permastruct: Permastruct, vocabulary: Vocabulary): MadeRule[] {
  const levels = levelsOf(permastruct).reverse();
  return byPattern(joined(levels.map(({ path, last }) => rulesOfLevel(path, last, permastruct, vocabulary))));
}

/** The text before the first tag is one piece, however many directories it has. */
function levelsOf({ structure, ancestors }: Permastruct): { path: string; last: string }[] {
  const front = structure.slice(0, Math.max(0, structure.indexOf('%')));
  const rest = trimSlashes(front === '/' ? structure : structure.replaceAll(front, ''));
  const directories = ancestors ? rest.split('/') : [rest];
  return directories.map((last, depth) => ({
    path: `${front}${directories.slice(0, depth + 1).join('/')}/`.replace(/^\/+/, ''),
    last,
  }));
}

function rulesOfLevel(path: string, last: string, permastruct: Permastruct, vocabulary: Vocabulary): MadeRule[] {
  const { properties } = vocabulary;
  const attach = (stem: Stem, suffixes: readonly Suffix[]) =>
    suffixes.map(({ regex, query, from = permastruct }) =>
      composedRule(
        stem.regex + regex,
        `${properties.index}?${stem.query}${query(stem.captures + 1)}`,
        permastruct.certain ? from : { origin: from.origin, location: from.location, certain: false },
        stem.known,
      ),
    );
  const endpointsAt = (places: number) => (permastruct.endpoints ? endpointSuffixes(places, vocabulary) : []);

  const stem = stemOf(path, permastruct.structure, vocabulary.tags);
  const views = attach(stem, [
    ...viewSuffixes(permastruct, vocabulary),
    ...endpointsAt(permastruct.places | (DATE_PLACES.get(last) ?? PLACES.none)),
  ]);
  if (stem.captures === 0) return views;
  const shows = singularKindOf(path, vocabulary);
  if (!shows) return [...views, ...attach(stem, [ITSELF])];

  const bare = stem.regex.replace(/\/+$/, '');
  const attachmentAt = (directory: string): Stem => ({
    regex: `${bare.replace(/[()]/g, '')}/${directory}([^/]+)/`,
    query: `attachment=${capture(1)}`,
    captures: 1,
    known: true,
  });
  const [child, labelled] = [attachmentAt(''), attachmentAt('attachment/')];
  const ofAttachment = [ITSELF, TRACKBACK, ...feedSuffixes(properties), commentPage(properties), EMBED];
  return [
    ...attach(labelled, ofAttachment),
    ...attach(stem, [EMBED, TRACKBACK]),
    ...views,
    ...endpointsAt(PLACES.attachment).flatMap((suffix) => [...attach(child, [suffix]), ...attach(labelled, [suffix])]),
    ...attach({ ...stem, regex: bare }, [POST_PAGE]),
    // Under a page, one more directory is a child page.
    ...(shows === 'post' ? attach(child, ofAttachment) : []),
  ];
}

/** Each tag is taken to capture once, whatever its pattern really does. */
function stemOf(path: string, structure: string, tags: Vocabulary['tags']): Stem {
  const captures = path.match(TAG)?.length ?? 0;
  const all = structure.match(TAG) ?? [];
  const used = captures <= all.length ? all.slice(0, captures) : [];
  let regex = path;
  for (const name of tagsIn(path)) regex = regex.replaceAll(name, () => tags.get(name)?.regex ?? name);
  return {
    regex,
    query: used.map((name, at) => (tags.has(name) ? (tags.get(name)?.query ?? '=') : name) + capture(at + 1)).join('&'),
    captures,
    known: used.every((name) => !tags.has(name) || tags.get(name)?.query !== undefined),
  };
}

/** Whatever stands between two percent signs, since an encoded slug may put the pairs out of step. */
function tagsIn(path: string): string[] {
  return path
    .split('%')
    .slice(1, -1)
    .map((name) => `%${name}%`);
}

function singularKindOf(path: string, { postTypes }: Vocabulary): 'post' | 'page' | undefined {
  const tags = tagsIn(path);
  if (tags.includes('%pagename%')) return 'page';
  if (tags.includes('%postname%') || tags.includes('%post_id%')) return 'post';
  if (TIMESTAMP.every((tag) => tags.includes(tag))) return 'post';
  const named = tags.map((tag) => postTypes.get(tag.slice(1, -1))).filter((type) => type && !type.builtin);
  const type = named.length > 1 ? [...postTypes.values()].find((each) => named.includes(each)) : named[0];
  return type && (type.hierarchical ? 'page' : 'post');
}

function viewSuffixes(views: Views, { properties, frontPageId }: Vocabulary): Suffix[] {
  const suffixes: Suffix[] = [];
  if (views.feeds) suffixes.push(...feedSuffixes(properties, views.commentFeeds ? '&withcomments=1' : ''), EMBED);
  if (views.paged) {
    const regex = `${properties.pagination_base}/?([0-9]{1,})/?$`;
    suffixes.push({ regex, query: (next) => `&paged=${capture(next)}` });
  }
  if (views.places & (PLACES.pages | PLACES.permalink)) suffixes.push(commentPage(properties));
  else if (views.places & PLACES.root && frontPageId) suffixes.push(commentPage(properties, `&page_id=${frontPageId}`));
  return suffixes;
}

function feedSuffixes({ feeds, feed_base }: Properties, extra = ''): Suffix[] {
  const regex = `(${feeds.join('|')})/?$`;
  const query = (next: number) => `&feed=${capture(next)}${extra}`;
  return [
    { regex: `${feed_base}/${regex}`, query },
    { regex, query },
  ];
}

function commentPage(properties: Properties, before = ''): Suffix {
  const regex = `${properties.comments_pagination_base}-([0-9]{1,})/?$`;
  return { regex, query: (next) => `${before}&cpage=${capture(next)}` };
}

function endpointSuffixes(places: number, { endpoints }: Vocabulary): Suffix[] {
  return [...endpoints]
    .filter(([, endpoint]) => endpoint.places & places)
    .map(([name, endpoint]) => ({
      regex: `${name}(/(.*))?/?$`,
      query: (next) => `&${endpoint.queryVar}=${capture(next + 1)}`,
      from: endpoint,
    }));
}
