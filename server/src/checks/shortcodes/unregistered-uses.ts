import type { Project, SourceFile } from '../../project/project';
import { censusOf } from '../../project/shortcodes/census';
import { knownTags, partlyKnownAs } from '../../project/shortcodes/known';
import { findShortcodes } from '../../shortcodes';
import type { Passage } from '../../shortcodes/passage';
import { findUnregistered, type Unregistered } from '../../shortcodes/unregistered';
import { expectsAbsence } from './expected-absence';
import { checkedPassages } from './written';

/** A file's uses of the `wanted` tags that nothing active may register. */
export function* unregisteredUses(
  project: Project,
  file: SourceFile,
  wanted: (tag: string) => boolean,
): Iterable<Unregistered & { readonly passage: Passage }> {
  const names = [...censusOf(project, file).unregistered.keys()];
  const suspects = new Set(
    names.filter((tag) => !partlyKnownAs(project, tag) && wanted(tag) && !expectsAbsence(project, file, tag)),
  );
  if (suspects.size === 0) return;
  const tags = knownTags(project);
  for (const passage of checkedPassages(project, file, (word) => suspects.has(word))) {
    for (const found of findUnregistered(passage, tags, findShortcodes(passage.text, tags))) {
      if (suspects.has(found.shortcode.tag)) yield { ...found, passage };
    }
  }
}
