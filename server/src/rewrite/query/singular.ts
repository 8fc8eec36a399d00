import { pageByPath, postById, postsWithSlug } from '../../site/lookup';
import type { Post, Site } from '../../site/site';
import { sanitizeTitle } from '../../site/slugs';
import { pageCountOf } from '../request/pages';
import type { Routing } from '../request/parse-request';
import { type Answer, authorKeyOf, findAuthor, hasWords, isOfDate, type Missing } from './answer';
import { postTypesOf } from './changes';
import type { Question } from './conditionals';
import { lastSegment } from './values';

/** Looks up the one post that a question names. */
export function answerSingular(question: Question, routing: Routing, isVisible: (post: Post) => boolean): Answer {
  const { key, postTypes, posts } = candidatesFor(question, routing);
  const objections = posts.map((post) => objectionTo(post, question, routing.site));
  const post = posts[objections.indexOf(undefined)];
  if (!post) return { missing: objections[0] ?? { kind: 'post', postType: postTypes[0]!, key } };
  if (!isVisible(post)) return { missing: { kind: 'hidden', post } };

  const { values } = question;
  if (!values.isOn('page')) return { post };
  const pages = pageCountOf(routing.site, post);
  const asked = values.number('page');
  // Even page 1 is refused of a post that is not split.
  return pages > 1 && asked <= pages ? { post } : { post, missing: { kind: 'page-number', asked, pages, post } };
}

interface Candidates {
  readonly key: string | number;
  readonly postTypes: readonly string[];
  /** The newest first. */
  readonly posts: readonly Post[];
}

function candidatesFor({ is, values, pageId }: Question, { site, registered }: Routing): Candidates {
  const given = postTypesOf(values, registered);
  const postTypes = given.length > 0 ? given : [is.has('attachment') ? 'attachment' : is.has('page') ? 'page' : 'post'];
  const id = values.attachmentId || values.number('p');
  const found = (key: string | number, posts: readonly (Post | undefined)[], types = postTypes): Candidates => ({
    key,
    postTypes,
    posts: posts
      .filter((post): post is Post => post !== undefined && types.includes(post.type))
      .filter((post) => pageId !== 0 || id === 0 || post.id === id)
      .sort((a, b) => b.date.localeCompare(a.date)),
  });
  const bySlug = (slug: string) =>
    found(
      slug,
      postTypes.flatMap((type) => postsWithSlug(site, sanitizeTitle(slug, 'query'), type)),
    );
  if (pageId !== 0) return found(pageId, [postById(site, pageId)]);

  const types = given.flatMap((name) => registered.postTypes.get(name) ?? []);
  const own = types.find(({ queryVar }) => queryVar && values.isOn(queryVar));
  const ownValue = own?.queryVar ? values.text(own.queryVar) : undefined;
  const name = own?.hierarchical ? '' : (ownValue ?? values.text('name'));
  if (name !== '') return bySlug(name);

  const path = ownValue ?? values.text('pagename');
  if (path !== '') {
    const nested = types.filter(({ hierarchical }) => hierarchical).map((type) => type.name);
    const post = [...(own ? [] : ['page']), ...nested].map((type) => pageByPath(site, path, type)).find(Boolean);
    if (post?.type !== 'attachment') return found(path, [post]);
    // Where posts have the same URLs, a post wins over an attachment of the same name.
    const namesake =
      /^[^%]*%postname%/.test(String(site.options.permalink_structure)) && pageByPath(site, path, 'post');
    return found(path, [namesake || post], ['attachment', 'post']);
  }
  return values.attachmentSlug === '' ? found(id, [postById(site, id)]) : bySlug(lastSegment(values.attachmentSlug));
}

/** Dates, authors and search words narrow a single post's query too. Terms do not. */
function objectionTo(post: Post, { values, pageId }: Question, site: Site): Missing | undefined {
  if (pageId === 0 && !isOfDate(post, values.date)) return { kind: 'other-date', post };
  const author = authorKeyOf(values);
  if (author !== undefined && findAuthor(site, author)?.login !== post.author) return { kind: 'other-author', post };
  return !values.isSet('s') || hasWords(site, post, values.text('s')) ? undefined : { kind: 'other-words', post };
}
