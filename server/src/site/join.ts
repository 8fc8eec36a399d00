import { groupBy } from '../base/collections';
import { type SourcedText, unsourced } from '../text/sourced-text';
import { joinPosts } from './join-posts';
import { joinTerms } from './join-terms';
import { menusOf } from './menus';
import type { Author, Options, Post, Site } from './site';
import type { SiteSource, SourcePost } from './source';
import { plainText } from './titles';

const DEFAULT_OPTIONS: Options = { home: 'http://example.test', permalink_structure: '/%postname%/' };
const DAY = 86_400_000;
const REMEMBERED_CONTENTS = 64;

/** The site that the parts of an export, or a snapshot, describe. Where they differ, the earlier one wins. */
export function joinSources(sources: readonly [SiteSource, ...SiteSource[]]): Site {
  const { terms, idOf } = joinTerms(sources.flatMap((source) => source.terms));
  const posts = joinPosts(
    sources.map((source) => source.posts),
    idOf,
  );
  const title = sources.find((source) => source.title)?.title ?? '';
  const home = sources.find((source) => source.home)?.home;
  const lastFirst = sources.toReversed();
  return {
    kind: sources[0].kind,
    sources: sources.flatMap(({ uri, parts }) => parts ?? uri).filter(Boolean),
    title: plainText(title),
    options: Object.assign(
      { ...DEFAULT_OPTIONS, blogname: title, ...(home && { home }) },
      ...lastFirst.map((source) => source.options),
    ),
    statesPermalinks: sources.some(({ options }) => 'permalink_structure' in options),
    time: sources[0].database?.time ?? (sources[0].day * DAY || undefined),
    menuLocations: Object.assign({}, ...lastFirst.map((source) => source.menuLocations)),
    posts,
    terms,
    authors: joinAuthors(
      sources.flatMap((source) => source.authors),
      posts,
    ),
    menus: menusOf(terms, posts),
    widgets: sources.flatMap((source) => source.widgets ?? []),
    database: sources[0].database,
    partial: sources.some((source) => source.partial),
    choices: [],
    contentOf: contentReader(),
    contentLocationOf: (post) => (isSourcePost(post) ? post.contentLocation() : undefined),
    writtenOf: (post) => (isSourcePost(post) ? post.written?.() : undefined),
  };
}

/** The site with the user's settings over its own. Naming a front page is enough to have it shown. */
export function configured(site: Site, options: Options, menuLocations: Site['menuLocations']): Site {
  const implied = Number(options.page_on_front) > 0 || Number(options.page_for_posts) > 0;
  return {
    ...site,
    options: { ...site.options, ...(implied && { show_on_front: 'page' }), ...options },
    menuLocations: { ...site.menuLocations, ...menuLocations },
  };
}

/** WXR 1.0 lists no authors, and some later files give them no ids. */
function joinAuthors(listed: readonly Author[], posts: readonly Post[]): Author[] {
  const logins = new Set<string>();
  for (const post of posts) if (post.author) logins.add(post.author);
  const named = [...logins].map((login) => ({ id: 0, login, displayName: login }));
  let lastId = listed.reduce((highest, { id }) => Math.max(highest, id), 0);
  return [...groupBy([...listed, ...named], (author) => author.login).values()].map(([author]) => ({
    ...author!,
    id: author!.id || ++lastId,
  }));
}

/** Remembers the latest contents, so that views memoized on them survive from one request to the next. */
function contentReader(): Site['contentOf'] {
  const recent = new Map<Post, SourcedText>();
  return (post) => {
    const content = recent.get(post) ?? (isSourcePost(post) ? post.content() : unsourced(''));
    recent.delete(post);
    recent.set(post, content);
    if (recent.size > REMEMBERED_CONTENTS) recent.delete(recent.keys().next().value!);
    return content;
  };
}

function isSourcePost(post: Post): post is SourcePost {
  return 'content' in post;
}
