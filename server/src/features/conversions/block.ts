// "Create a Block from This Shortcode".
import { URI, Utils } from 'vscode-uri';
import { UserError } from '../../base/user-error';
import { blockMarkup } from '../../blocks/serialise';
import { blockTypesOf } from '../../project/blocks/types';
import type { Project } from '../../project/project';
import { knownShortcodes, type KnownShortcode } from '../../project/shortcodes/known';
import { signatureOf } from '../../project/shortcodes/signature';
import { activeTheme } from '../../project/templates/theme';
import type { Conversion } from '../../protocol';
import { callbackOf } from '../../registry/shortcode-callbacks/callback';
import { attributeValues, findShortcodes, parseAttributes } from '../../shortcodes';
import type { Signature } from '../../shortcodes/signature';
import type { Post } from '../../site/site';
import { withAttributes } from '../preview/attributes';
import { urlFor, viewerAt } from '../preview/current-page';
import { titleOf, wordsOf } from '../routers/scaffold/names';
import { isFunctionTaken, targetFor } from '../routers/scaffold/target';
import { type BlockAttribute, type BlockDraft, blockFiles } from './block-files';
import { compare, type Sample, summaryOf } from './compare';

/** `content` is a use of the tag, and `post` holds it. */
export interface Chosen {
  readonly tag: string;
  readonly content: string;
  readonly post?: Post;
}

/** WordPress gives these a meaning of its own on every block. */
const RESERVED = new Set(['style', 'lock', 'metadata', 'layout', 'anchor']);
const NAME = /^[a-z_][a-z\d_-]*$/;
const MOST_SAMPLES = 6;

export function requireShortcode(project: Project, tag: string): KnownShortcode {
  const known = knownShortcodes(project).get(tag);
  if (!known) throw new UserError(`No active plugin or theme registers [${tag}].`);
  if (known.source === 'core') throw new UserError(`[${tag}] is WordPress's own, and core has a block for it.`);
  return known;
}

export async function createBlock(
  project: Project,
  { tag, content, post }: Chosen,
  root: string | undefined,
  signal: AbortSignal,
): Promise<Conversion> {
  const known = requireShortcode(project, tag);
  const signature = signatureOf(project, tag);
  const words = wordsOf(tag);
  const taken = new Set(blockTypesOf(project, activeTheme(project)).map(({ name }) => name));
  const target = targetFor(project, root, [...words, 'block'], (prefix) =>
    isFunctionTaken(project, `${prefix}_register`),
  );
  const namespace = target.prefix.slice(0, -target.slug.length - 1).replaceAll('_', '-');
  const names = [words.join('-'), target.slug].map(
    (slug) => `${namespace}/${slug.replace(/^(?![a-z])/, 'shortcode-')}`,
  );
  const draft: BlockDraft = {
    name: names.find((name) => !taken.has(name)) ?? `${names[1]}-2`,
    title: titleOf(words) || 'Shortcode',
    description: signature.summary,
    tag,
    attributes: attributesFor(signature, read(tag, content)),
    callable: callableOf(project, known),
  };
  const texts = blockFiles(draft);
  const { files, edits } = target.write(
    `The ${draft.name} block.`,
    `add_action( 'init', '${target.prefix}_register' );

function ${target.prefix}_register() {
	register_block_type( __DIR__ . '/${target.slug}' );
}
`,
  );
  const folder = Utils.joinPath(URI.parse(files[0]!.uri), '..', target.slug);
  const own = Object.entries(texts).map(([name, text]) => ({ uri: Utils.joinPath(folder, name).toString(), text }));

  const samples = samplesOf(draft, signature, content);
  const url = urlFor(project, post);
  const visit = { url, user: viewerAt(project, url).user, signal };
  const comparisons = [];
  if (project.engine.status.state !== 'untrusted')
    for (const sample of samples) comparisons.push(await compare(project, texts, sample, visit));
  const message = [
    `The block ${draft.name} stands for [${tag}]. ${summaryOf(comparisons)}`,
    signature.others === 'unknown' && 'The callback may read other attributes than those that the block has.',
    target.activation,
  ]
    .filter(Boolean)
    .join(' ');
  return {
    kind: 'block',
    files: [...own, ...files],
    edits,
    markup: samples[0]!.block,
    isPlaced: false,
    comparisons,
    message,
  };
}

function read(tag: string, content: string): { values: Readonly<Record<string, string>>; enclosed: string } {
  const { attributeSpan, opener, closer } = findShortcodes(content, new Set([tag]))[0]!;
  const values = attributeValues(parseAttributes(content, attributeSpan));
  return { values, enclosed: closer ? content.slice(opener.end, closer.start) : '' };
}

/** Those that the callback names, then those of the use that it may read in some other way. */
function attributesFor({ attributes, others, encloses }: Signature, use: ReturnType<typeof read>): BlockAttribute[] {
  const names = new Set([
    ...attributes.map(({ name }) => name),
    ...(others === 'dropped' ? [] : Object.keys(use.values)),
  ]);
  const named = [...names]
    .filter((from) => NAME.test(from))
    .map((from) => ({
      name: RESERVED.has(from) ? `shortcode${titleOf([from])}` : from,
      from,
      default: attributes.find(({ name }) => name === from)?.default ?? '',
    }));
  const content = { name: names.has('content') ? 'enclosedContent' : 'content', default: '' };
  return encloses || use.enclosed ? [...named, content] : named;
}

/** Only a function is sure to be the same call without the shortcode: a method needs its object, or may be private. */
function callableOf({ code }: Project, { registration }: KnownShortcode): string | undefined {
  const { node } = (registration && callbackOf(code, registration)) ?? {};
  return node?.form === 'function' ? node.name : undefined;
}

/** The use itself, the bare tag, and then each attribute with another value. */
function samplesOf({ name, tag, attributes }: BlockDraft, signature: Signature, content: string): Sample[] {
  const bare = `[${tag}]`;
  const varied = attributes
    .toSorted((a, b) => Number(!b.from) - Number(!a.from))
    .map(({ from, default: initial }) => {
      if (from === undefined) return `${bare}Some text[/${tag}]`;
      const listed = signature.attributes.find((each) => each.name === from)?.values.find((value) => value !== initial);
      return withAttributes(bare, {
        [from]: listed ?? (/^\d+$/.test(initial) ? String(Number(initial) + 1) : 'sample'),
      });
    });
  return [...new Set([content, bare, ...varied])].slice(0, MOST_SAMPLES).map((shortcode) => {
    const { values, enclosed } = read(tag, shortcode);
    const given = attributes.flatMap((each) => {
      const value = each.from === undefined ? enclosed : values[each.from];
      return typeof value !== 'string' || value === each.default ? [] : [[each.name, value] as const];
    });
    return { shortcode, block: blockMarkup(name, Object.fromEntries(given)) };
  });
}
