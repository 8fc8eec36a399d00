import type { CodeLens } from 'vscode-languageserver-types';
import { groupBy } from '../../base/collections';
import type { Project, SourceFile } from '../../project/project';
import { useCount } from '../../project/shortcodes/audit';
import { addsIn } from '../../project/shortcodes/known';
import { sketchOf } from '../../project/shortcodes/signature';
import type { ShortcodeRegistration } from '../../registry/registry';
import { isValidTag } from '../../shortcodes';
import type { Location } from '../../text/location';
import { plural } from '../../text/plural';
import { sampleOf } from './describe';

/** More tags than this on one line, as from a loop over another file's list, would bury the code. */
const MOST_ON_A_LINE = 4;

export function codeLenses(project: Project, file: SourceFile): CodeLens[] {
  if (file.kind !== 'php') return [];
  const placed = new Map<string, { tag: string; place: Location; name?: Location }>();
  for (const registration of project.registry.shortcodes) {
    const { kind, tag } = registration;
    const name = tag.pieces.at(-1)?.location;
    const place = placeOf(project, registration, name);
    if (kind === 'add' && place.uri === file.uri && isValidTag(tag.text)) {
      placed.set(`${place.range.start.line} ${tag.text}`, { tag: tag.text, place, name });
    }
  }

  return [...groupBy(placed.values(), ({ place }) => place.range.start.line).values()].flatMap((line): CodeLens[] => {
    if (line.length > MOST_ON_A_LINE) {
      return [
        {
          range: line[0]!.place.range,
          command: { title: plural(line.length, 'shortcode'), command: 'signpost.shortcodes.focus' },
        },
      ];
    }
    return line.flatMap(({ tag, place: { range }, name }) => {
      const uses = plural(useCount(project, tag), 'use');
      const content = sampleOf(tag, sketchOf(project, tag));
      return [
        {
          range,
          command: {
            title: `[${tag}]: ${uses}`,
            command: name ? 'signpost.showReferences' : 'signpost.shortcodes.focus',
            arguments: name && [name.uri, name.range.start],
          },
        },
        { range, command: { title: 'Preview', command: 'signpost.previewShortcode', arguments: [{ content }] } },
      ];
    });
  });
}

/** Over the call, unless it registers several tags: each then goes over its own name. */
function placeOf(project: Project, { location }: ShortcodeRegistration, name: Location | undefined): Location {
  const { line } = location.range.start;
  const isShared = addsIn(project, location.uri).filter((other) => other.location.range.start.line === line).length > 1;
  return isShared && name ? name : location;
}
