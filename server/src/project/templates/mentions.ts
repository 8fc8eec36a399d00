// Every place that names a template, a part, a pattern, a navigation or a block: in markup, in JSON and in PHP.
import { findNodeAtLocation, type JSONPath, type Node, parseTree } from 'jsonc-parser';
import { derived } from '../../base/derived';
import { spanOfValue } from '../../blocks/attributes';
import { allBlocks, type Block, fullBlockName } from '../../blocks/markup';
import { callSitesIn, type Span, writtenNames } from '../../php';
import { isPostUri } from '../../site/post-uri';
import { contains, type Location, type Position } from '../../text/location';
import type { Project, SourceFile } from '../project';
import type { Template } from './catalogue';
import { bringsInMarkup, type Inclusion, inclusionsOf } from './inclusions';
import {
  holdsNamedBlocks,
  locationIn,
  type Markup,
  markupAt,
  markupIn,
  markupOfPost,
  markupOfText,
  mayHoldMarkup,
  type Wanted,
} from './markup';
import { runsWith } from './registrations';
import type { Theme } from './theme';

export type NamedKind = Template['kind'] | 'block';

export interface Mention {
  readonly kind: NamedKind;
  readonly name: string;
  /** Of the name alone. */
  readonly location: Location;
  readonly written?: { readonly markup: Markup; readonly block: Block; readonly inclusion?: Inclusion };
}

/** By function, what its first argument names. */
const NAMING_FUNCTIONS: Readonly<Record<string, NamedKind>> = {
  block_template_part: 'part',
  unregister_block_pattern: 'pattern',
  has_block: 'block',
  register_block_style: 'block',
  unregister_block_style: 'block',
  unregister_block_type: 'block',
  wp_enqueue_block_style: 'block',
};

/** `*` is each value of a list, and `:` each key of an object. */
const IN_JSON: Readonly<Record<string, readonly (readonly [path: string, kind: NamedKind])[]>> = {
  'theme.json': [
    ['templateParts.*.name', 'part'],
    ['customTemplates.*.name', 'template'],
    ['settings.blocks.:', 'block'],
    ['styles.blocks.:', 'block'],
  ],
  'block.json': ['parent.*', 'ancestor.*', 'allowedBlocks.*', 'blockHooks.:'].map((path) => [path, 'block']),
};

export function mentionsInMarkup(markup: Markup, wanted?: Wanted): Mention[] {
  return allBlocks(markup.blocks).flatMap((block) => {
    if (wanted && !wanted(block.name)) return [];
    const named = (kind: NamedKind, name: string, span: Span, inclusion?: Inclusion) => {
      const location = locationIn(markup, span);
      return location ? { kind, name, location, written: { markup, block, inclusion } } : [];
    };
    const included = inclusionsOf(markup, block).flatMap((each) => named(each.kind, each.name, each.span, each));
    return [named('block', block.name, block.nameSpan), included].flat();
  });
}

/** The mentions of one name. Ordinary posts are not searched for core's everyday blocks. */
export function mentionsOf(project: Project, theme: Theme, kind: NamedKind, name: string): Mention[] {
  const { files, site } = project;
  const written = kind === 'block' ? name.replace(/^core\//, '') : name.replace(/^.*\//, '');
  const wanted: Wanted = kind === 'block' ? (block) => block === name : bringsInMarkup;
  const found: Mention[] = [];
  const take = (mentions: readonly Mention[]) => {
    for (const each of mentions) if (each.kind === kind && each.name === name) found.push(each);
  };
  for (const file of (['php', 'content', 'metadata'] as const).flatMap((each) => files.ofKind(each))) {
    if (isPostUri(file.uri) || !runsWith(project, theme, file.uri)) continue;
    if (mayHoldMarkup(project, file) && file.text.includes(written))
      for (const markup of markupIn(project, file)) take(mentionsInMarkup(markup, wanted));
    take(outsideMarkup(project, file));
  }
  if (!theme.isActive) return found;
  for (const post of site.posts)
    if (holdsNamedBlocks(post, wanted)) take(mentionsInMarkup(markupOfPost(project, post), wanted));
  for (const { content } of site.widgets) take(mentionsInMarkup(markupOfText(content), wanted));
  return found;
}

export function mentionAt(project: Project, file: SourceFile, position: Position): Mention | undefined {
  const markup = markupAt(project, file, position)?.markup;
  return [...(markup ? mentionsInMarkup(markup) : []), ...outsideMarkup(project, file)].find(
    ({ location }) => location.uri === file.uri && contains(location.range, position),
  );
}

function outsideMarkup(project: Project, file: SourceFile): readonly Mention[] {
  return file.kind === 'metadata' ? inJson(file) : file.kind === 'php' ? inCalls(project, file) : [];
}

const inJson = derived(({ uri, text, lines }: SourceFile): Mention[] => {
  const tree = parseTree(text);
  return (IN_JSON[uri.slice(uri.lastIndexOf('/') + 1)] ?? []).flatMap(([path, kind]) =>
    nodesAt(tree, path.split('.')).map((node) => {
      const { start, end } = spanOfValue(node);
      return { kind, name: String(node.value), location: { uri, range: lines.rangeOf(start, end) } };
    }),
  );
});

function nodesAt(node: Node | undefined, [step, ...rest]: JSONPath): Node[] {
  if (!node || step === undefined) return node?.type === 'string' ? [node] : [];
  if (step === ':') return (node.children ?? []).flatMap((property) => nodesAt(property.children?.[0], []));
  const next = step === '*' ? (node.children ?? []) : [findNodeAtLocation(node, [step])];
  return next.flatMap((child) => nodesAt(child, rest));
}

function inCalls({ code }: Project, { uri }: SourceFile): Mention[] {
  const functions = Object.keys(NAMING_FUNCTIONS).filter((name) => code.mentions(uri, name));
  const php = functions.length > 0 ? code.file(uri) : undefined;
  return (php ? callSitesIn(php, functions) : []).flatMap(({ node }) => {
    const kind = writtenNames(node).flatMap((name) => NAMING_FUNCTIONS[name.toLowerCase()] ?? [])[0]!;
    const first = node.args[0]?.value;
    if (first?.kind !== 'string') return [];
    const name = kind === 'block' ? fullBlockName(first.value) : first.value;
    return { kind, name, location: php!.locationOf(first.content) };
  });
}
