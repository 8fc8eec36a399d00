import { groupBy } from '../../../base/collections';
import type { Replacement } from '../../../edits';
import type { Project, SourceFile } from '../../../project/project';
import { ownFilesNaming } from '../../../project/shortcodes/places';
import type { Leftover } from '../../../protocol';
import type { Span } from '../../../shortcodes';
import { spansOf } from '../../../shortcodes/spans';
import { quoteRegex } from '../../../routers/fast-table';
import { contains } from '../../../text/location';

export const NOT_READ = 'it is not read as a shortcode there';

/** Code that uses one of these may have a tag in any string. */
const TAG_HANDLERS = `
  add_shortcode has_shortcode shortcode_exists remove_shortcode shortcode_tags get_shortcode_regex do_shortcode_tag
  pre_do_shortcode_tag no_texturize_shortcodes strip_shortcodes_tagnames
`;

/** Each time that a tag follows a bracket, but for PHP's indexes and Markdown's links. */
export function bracketed(text: string, tag: string): Span[] {
  const name = quoteRegex(tag);
  return spansOf(text, new RegExp(String.raw`${name}(?<=(?<!\$\w+)\[(?:\\*/)?${name})(?![\w-]|\]\()`, 'g'));
}

/** The places in the workspace's files that have the tag, in brackets or as a string of its own, and keep it. */
export function leftInFiles(project: Project, tag: string, replacements: readonly Replacement[]): Leftover[] {
  const { code, files, registry } = project;
  const callbacks = registry.shortcodes.flatMap((each) => (each.tag.text === tag && each.callback) || []);
  const settled = groupBy(
    [...replacements.map(({ location }) => location), ...callbacks.flatMap(({ written }) => written ?? [])],
    ({ uri }) => uri,
  );
  const leftAmong = (file: SourceFile, spans: readonly Span[], reason: string) =>
    spans.flatMap(({ start, end }): Leftover | [] => {
      const location = { uri: file.uri, range: file.lines.rangeOf(start, end) };
      if (settled.get(file.uri)?.some(({ range }) => contains(range, location.range.start))) return [];
      return { place: `${files.displayPath(file.uri)}:${location.range.start.line + 1}`, reason, location };
    });

  const handlers = new Set([
    ...TAG_HANDLERS.trim()
      .split(/\s+/)
      .flatMap((name) => code.filesMentioning(name)),
    ...callbacks.flatMap(({ declaration }) => declaration?.uri ?? []),
  ]);
  // An option is often named as its shortcode is.
  const quoted = new RegExp(String.raw`(?<=(?<!_option\(\s*)(['"]))${quoteRegex(tag)}(?=\1)`, 'g');
  return [
    ...ownFilesNaming(project, tag).flatMap((file) => leftAmong(file, bracketed(file.text, tag), NOT_READ)),
    ...[...handlers]
      .flatMap((uri) => files.get(uri) ?? [])
      .flatMap((file) => leftAmong(file, spansOf(file.text, quoted), 'a string that may be the tag')),
  ];
}
