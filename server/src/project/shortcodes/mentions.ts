import { functionName } from '../../shortcodes/php-runs';
import type { Position, Range } from '../../text/location';
import type { Project } from '../project';
import { comparedTags } from './comparisons';
import { type Mention, tagsIn } from './tag-values';

/** The argument that takes a tag, or a list of them. */
const TAG_ARGUMENTS: Readonly<Record<string, { readonly index: number; readonly name: string }>> = {
  has_shortcode: { index: 1, name: 'tag' },
  shortcode_exists: { index: 0, name: 'tag' },
  remove_shortcode: { index: 0, name: 'tag' },
  shortcode_atts: { index: 2, name: 'shortcode' },
  get_shortcode_regex: { index: 0, name: 'tagnames' },
  wc_post_content_has_shortcode: { index: 0, name: 'tag' },
};

const FUNCTIONS = Object.keys(TAG_ARGUMENTS);
export const ATTRIBUTES_HOOK = 'shortcode_atts_';

export function mentionsIn(project: Project, uri: string): Mention[] {
  const { code } = project;
  const functions = FUNCTIONS.filter((name) => code.mentions(uri, name));
  const calls = functions.length > 0 ? code.callsIn(uri, functions) : [];
  const inCalls = calls.flatMap((call): Mention[] => {
    const { index, name } = TAG_ARGUMENTS[call.name]!;
    return tagsIn(call.argument(index, name), call.locationOf(index, name), call.name);
  });
  return [...inCalls, ...hookMentionsIn(project, uri)];
}

/** `add_filter( 'shortcode_atts_gallery', … )` */
function hookMentionsIn({ code }: Project, uri: string): Mention[] {
  const isHooked = code.namesIn(uri, 'mention').some((name) => name.startsWith(ATTRIBUTES_HOOK));
  const file = isHooked ? code.file(uri) : undefined;
  return Array.from(file?.text.matchAll(/(?<=['"]shortcode_atts_)[^'"\s${}]+(?=['"])/g) ?? [], ({ index, 0: tag }) => ({
    tag,
    location: file!.locationOf({ start: index, end: index + tag.length }),
    by: ATTRIBUTES_HOOK,
  }));
}

export function mentionsOf(project: Project, tag: string): Mention[] {
  const uris = new Set([...FUNCTIONS, ATTRIBUTES_HOOK + tag].flatMap((name) => project.code.filesMentioning(name)));
  const mentions = [...[...uris].flatMap((uri) => mentionsIn(project, uri)), ...comparedTags(project)];
  return mentions.filter((mention) => mention.tag === tag);
}

/** The inside of the string at a position, if it is an argument that takes an existing tag. */
export function tagArgumentAt({ code }: Project, uri: string, position: Position): Range | undefined {
  const file = FUNCTIONS.some((name) => code.mentions(uri, name)) ? code.file(uri) : undefined;
  if (!file) return undefined;
  const offset = file.offsetAt(position);
  const [call, argument, string] = file.pathAt(offset).slice(-3);
  if (call?.kind !== 'call' || argument?.kind !== 'argument' || string?.kind !== 'string') return undefined;
  const wanted = Object.entries(TAG_ARGUMENTS).find(([name]) => name === functionName(call))?.[1];
  const isTag = wanted && (argument.name ? argument.name === wanted.name : call.args[wanted.index] === argument);
  const { content } = string;
  return isTag && content.start <= offset && offset <= content.end ? file.locationOf(content).range : undefined;
}
