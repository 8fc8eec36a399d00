import { derived } from '../../base/derived';
import { type ArrayNode, type Expression, type Node, type PhpFile, type Span, walk } from '../../php';
import { routingHooksDeclaredIn } from '../../project/callbacks/uses';
import type { Project } from '../../project/project';
import type { Registry } from '../../registry/registry';
import { PAGE_HOOKS } from '../../registry/virtual-pages';
import { nearest } from '../../text/nearest';
import { type Fault, phpCheck } from '../rewrite/rule-check';

interface Field extends Span {
  readonly name: string;
}

/** Those of `WP_Post`, with the ones that it makes up on demand. */
const POST_FIELDS =
  `ID post_author post_date post_date_gmt post_content post_title post_excerpt post_status comment_status
  ping_status post_password post_name to_ping pinged post_modified post_modified_gmt post_content_filtered post_parent
  guid menu_order post_type post_mime_type comment_count filter ancestors page_template post_category tags_input`.split(
    /\s+/,
  );
/** What `wp_insert_post()` takes besides. */
const INSERT_FIELDS = ['tax_input', 'meta_input', 'import_id'];
const SUPPLY_POSTS = ['the_posts', 'posts_pre_query', 'posts_results', 'wp'];
const FIELDS_OF_A_POST = 3;
const MAKES_AN_OBJECT = /new\s+\\?(?:stdClass|WP_Post)\b|\(\s*object\s*\)/gi;

const unitsWithPageHooks = derived(
  (hooks: Registry['hooks'], layout: Project['layout']) =>
    new Set(
      hooks
        .filter(({ hook }) => [...PAGE_HOOKS, ...SUPPLY_POSTS].includes(hook.text))
        .map(({ location }) => layout.unitOf(location.uri)),
    ),
);

export const unknownField = phpCheck(
  {
    id: 'virtual-page/unknown-field',
    severity: 'warning',
    summary: 'A misspelt field on an object that stands in for a post.',
  },
  (project, uri) => {
    const { code, files, layout, registry } = project;
    const suppliers = routingHooksDeclaredIn(project, uri).filter(({ hook }) => SUPPLY_POSTS.includes(hook.text));
    if (suppliers.length === 0 && !code.mentions(uri, 'post_title') && !code.mentions(uri, 'post_content')) return [];
    if (!unitsWithPageHooks(registry.hooks, layout).has(layout.unitOf(uri))) return [];
    const offsets = [...(files.get(uri)?.text.matchAll(MAKES_AN_OBJECT) ?? [])].map(({ index }) => index);
    const file = offsets.length > 0 ? code.file(uri) : undefined;
    if (!file) return [];
    const supplying = new Set<Node | undefined>(
      suppliers.map(({ callback }) => code.functionOf(callback.declaration)?.node),
    );
    const makesPosts = (node: Node) =>
      supplying.has(node) || (node.kind === 'new' && node.class.kind === 'name' && node.class.resolved === 'WP_Post');
    return offsets.flatMap((offset) =>
      faultsOf(file, fieldsOfObjectAt(file, offset), file.pathAt(offset + 1).some(makesPosts)),
    );
  },
);

/** What the object starts with, and what its function then assigns to the variable that holds it. */
function fieldsOfObjectAt(file: PhpFile, offset: number): Field[] {
  const path = file.pathAt(offset + 1);
  const made = path.findLast((node) => node.start === offset);
  if (made?.kind !== 'new' && made?.kind !== 'unary') return [];
  const scope: readonly Node[] = path.findLast((node) => node.kind === 'function')?.body ?? file.statements;
  const source = made.kind === 'unary' ? made.operand : undefined;
  const holder = path.findLast((node) => node.kind === 'assign' && node.end === made.end);
  const isVariable = (node: Expression, other: Node | undefined) =>
    other?.kind === 'variable' && node.kind === 'variable' && node.name === other.name;

  const fields = source?.kind === 'array' ? keysOf(source) : [];
  walk(scope, (node) => {
    if (node.kind !== 'assign') return node.kind !== 'function';
    const { target, value } = node;
    if (isVariable(target, source) && value.kind === 'array') fields.push(...keysOf(value));
    if (holder?.kind === 'assign' && target.kind === 'property' && isVariable(target.object, holder.target)) {
      if (typeof target.name === 'string')
        fields.push({ name: target.name, start: target.end - target.name.length, end: target.end });
    }
    return true;
  });
  return fields;
}

function keysOf({ items }: ArrayNode): Field[] {
  return items.flatMap(({ key }) =>
    key?.kind === 'string' ? { name: key.value, start: key.content.start, end: key.content.end } : [],
  );
}

/** Where posts are being made, one field of a post shows that the object is one. Elsewhere it takes a few. */
function faultsOf(file: PhpFile, fields: readonly Field[], amongPosts: boolean): Fault[] {
  const given = new Set(fields.map(({ name }) => name).filter((name) => POST_FIELDS.includes(name)));
  const unset = POST_FIELDS.filter((name) => !given.has(name));
  const slips = fields.flatMap((field) => {
    const meant = given.has(field.name) || INSERT_FIELDS.includes(field.name) ? undefined : meantBy(field.name, unset);
    return meant ? { field, meant } : [];
  });
  const evidence = given.size + slips.filter(({ field }) => field.name.startsWith('post_')).length;
  const looksLikeOne = evidence >= FIELDS_OF_A_POST && (given.has('post_title') || given.has('post_content'));
  if (!(amongPosts ? given.size > 0 : looksLikeOne)) return [];
  return slips.map(({ field, meant }) => {
    const location = file.locationOf(field);
    return {
      location,
      message: `A post has no field ${field.name}, so WordPress ignores it and ${meant} keeps its default. Use ${meant}.`,
      // The text of a heredoc has its indentation too.
      fixes:
        file.textOf(field) === field.name
          ? [{ title: `Change to ${meant}`, edits: [{ location, newText: meant }] }]
          : [],
    };
  });
}

/** A slip of the keyboard, or `post_` put where it does not belong or left off where it does. */
function meantBy(name: string, unset: readonly string[]): string | undefined {
  const bare = (field: string) => field.replace(/^post_/, '').toLowerCase();
  return unset.find((field) => bare(field) === bare(name)) ?? nearest(name, unset);
}
