import type { Project, SourceFile } from '../../project/project';
import { censusOf } from '../../project/shortcodes/census';
import { knownTags, partlyKnownAs } from '../../project/shortcodes/known';
import { mentionsIn } from '../../project/shortcodes/mentions';
import { findShortcodes } from '../../shortcodes';
import type { Passage } from '../../shortcodes/passage';
import { findUnregistered, type Unregistered } from '../../shortcodes/unregistered';
import { checkedPassages } from './written';

/** A file's uses of the `wanted` tags that nothing active may register. */
export function* unregisteredUses(
  project: Project,
  file: SourceFile,
  wanted: (tag: string) => boolean,
): Iterable<Unregistered & { readonly passage: Passage }> {
  const names = [...censusOf(project, file).unregistered.keys()];
  const suspects = new Set(
    names.filter((tag) => !partlyKnownAs(project, tag) && !isTestedFor(project, file, tag) && wanted(tag)),
  );
  if (suspects.size === 0) return;
  const tags = knownTags(project);
  for (const passage of checkedPassages(project, file, (word) => suspects.has(word))) {
    for (const found of findUnregistered(passage, tags, findShortcodes(passage.text, tags))) {
      if (suspects.has(found.shortcode.tag)) yield { ...found, passage };
    }
  }
}

/** Code that asks whether a tag exists knows that it may not. */
function isTestedFor(project: Project, file: SourceFile, tag: string): boolean {
  if (file.kind !== 'php' || !project.code.mentions(file.uri, 'shortcode_exists')) return false;
  return mentionsIn(project, file.uri).some((mention) => mention.by === 'shortcode_exists' && mention.tag === tag);
}
