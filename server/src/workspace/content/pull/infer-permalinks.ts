import { joinSources } from '../../../site/join';
import { frontPageOf, postsOfType, termsOf } from '../../../site/lookup';
import { Permalinks } from '../../../site/permalinks';
import type { Post, Site } from '../../../site/site';
import type { Snapshot } from '../../../site/snapshot/format';
import { sourceOfSnapshot } from '../../../site/snapshot/to-source';
import type { Gaps } from './gaps';
import { PARTS } from './parts';

const SAMPLED_POSTS = 40;
const DATE_TAGS = ['%year%', '%monthnum%', '%day%', '%hour%', '%minute%', '%second%'];
const BASES = [
  ['category', 'category_base'],
  ['post_tag', 'tag_base'],
] as const;

/**
 * The REST API has no permalink settings, so they are worked out from links. A structure counts only when it gives
 * most of the links back. `termLinks` is by term id.
 */
export function inferPermalinks(
  snapshot: Snapshot,
  termLinks: ReadonlyMap<number, string>,
  gaps: Gaps,
): Record<string, string> {
  const site = joinSources([sourceOfSnapshot(snapshot, '')]);
  const structure = inferStructure(site);
  if (structure === undefined) {
    gaps.note(PARTS.permalinks, 'set options.permalink_structure in signpost.json');
    return {};
  }
  const options: Record<string, string> = { permalink_structure: structure };
  for (const [taxonomy, option] of BASES) {
    const term = site.terms.find((term) => term.taxonomy === taxonomy && term.parent === 0);
    const link = term && termLinks.get(term.id);
    if (!structure || !term || !link || linksWith(site, options).term(term) === link) continue;
    const base = relative(site, link).replace(/^(?:\/index\.php)?\/|\/[^/]+\/?$/g, '');
    // The rules of such a base would take every post. It is the front, left by a plugin that strips the real one.
    const isFront = structure.replace(/^\/index\.php/, '').startsWith(`/${base}/`);
    if (!isFront && linksWith(site, { ...options, [option]: base }).term(term) === link) options[option] = base;
    else gaps.note(PARTS.base(option), `no base explains ${relative(site, link)}, so a plugin may be changing links`);
  }
  return options;
}

function inferStructure(site: Site): string | undefined {
  const published = (type: string): Post[] =>
    postsOfType(site, type)
      .filter((post) => post.status === 'publish' && post.link && post !== frontPageOf(site))
      .slice(-SAMPLED_POSTS);
  const posts = published('post');
  const samples = posts.length > 0 ? posts : published('page');
  const ranked = [...new Set(samples.map((post) => structureOf(site, post)))].map((structure) => {
    const links = linksWith(site, { permalink_structure: structure });
    return { structure, hits: samples.filter((post) => links.post(post) === post.link).length };
  });
  const [best] = ranked.sort((a, b) => b.hits - a.hits);
  return best && best.hits > samples.length / 2 ? best.structure : undefined;
}

function structureOf(site: Site, post: Post): string {
  const path = relative(site, post.link);
  if (path.includes('?')) return '';
  if (post.type === 'page') {
    return `${path.startsWith('/index.php/') ? '/index.php' : ''}/%postname%${path.endsWith('/') ? '/' : ''}`;
  }
  const category = termsOf(site, post, 'category').length > 0 ? tagOf(site, post, '%category%') : '';
  const values: (readonly [tag: string, value: string])[] = [
    ['%postname%', post.slug],
    ['%category%', category],
    ['%author%', post.author],
    ...DATE_TAGS.map((tag) => [tag, tagOf(site, post, tag)] as const),
    ['%post_id%', String(post.id)],
  ];
  return values.reduce((structure, [tag, value]) => replaceWord(structure, value, tag), path);
}

/** Replaces the first occurrence that is not part of a longer word or number. */
function replaceWord(text: string, word: string, tag: string): string {
  for (let at = word ? text.indexOf(word) : -1; at >= 0; at = text.indexOf(word, at + 1)) {
    const neighbours = text.charAt(at - 1) + text.charAt(at + word.length);
    if (!/[a-z0-9%]/i.test(neighbours)) return text.slice(0, at) + tag + text.slice(at + word.length);
  }
  return text;
}

function tagOf(site: Site, post: Post, tag: string): string {
  return relative(site, linksWith(site, { permalink_structure: `/${tag}` }).post(post)).slice(1);
}

function linksWith(site: Site, options: Record<string, string>): Permalinks {
  return new Permalinks({ ...site, options: { ...site.options, ...options } });
}

function relative(site: Site, link: string): string {
  return link.slice(String(site.options.home).length);
}
