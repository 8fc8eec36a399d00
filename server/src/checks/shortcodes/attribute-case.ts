import type { DeclaredFunction } from '../../php';
import type { Project } from '../../project/project';
import { attributesOfCallback } from '../../project/shortcodes/signature';
import type { ShortcodeRegistration } from '../../registry/registry';
import { contains, locationKey } from '../../text/location';
import type { Check } from '../check';
import { fixOf } from '../fixing/edit';
import { stringEdit } from '../fixing/strings';
import { callbacksIn } from './callbacks';

export const attributeCase: Check = {
  id: 'shortcode/attribute-case',
  severity: 'warning',
  summary: 'An attribute key with a capital letter, which never receives a value.',
  appliesTo: ['php'],
  slow: true,
  *run(project, file) {
    const reported = new Set<string>();
    let hasCapitals: boolean | undefined;
    for (const { registration, declared } of callbacksIn(project, file)) {
      hasCapitals ??= CAPITALISED_KEY.test(file.text);
      const found = hasCapitals ? attributesOfCallback(project, registration) : undefined;
      if (!found || isAlsoABlock(project, registration, declared)) continue;
      const { range: body } = declared.file.locationOf(declared.node);
      for (const { name, locations, default: fallback } of found.attributes) {
        const lower = name.toLowerCase();
        const [first] = locations;
        if (name === lower || first?.uri !== file.uri || reported.has(locationKey(first))) continue;
        // A helper may serve other callers too, who can pass any key.
        if (!contains(body, first.range.start) && !found.dropsOthers) continue;
        // Code that takes both spellings knows.
        const twin = found.attributes.find((other) => other.name === lower);
        if (twin && (!found.dropsOthers || fallback !== undefined)) continue;
        reported.add(locationKey(first));
        const isSpelledOut = locations.every(
          ({ range: { start, end } }) => end.character - start.character === name.length,
        );
        yield {
          range: first.range,
          message: `WordPress turns attribute names to lower case, so the key "${name}" never gets the value written in [${registration.tag.text}]. Use "${lower}".`,
          fixes:
            isSpelledOut && !found.extracts
              ? fixOf(`Change to "${lower}"`, ...locations.map((location) => stringEdit(project, location, lower)))
              : [],
        };
      }
    }
  },
};

const CAPITALISED_KEY = /['"[][a-z\d_-]*[A-Z][\w-]*(?:['"]\s*(?:=>|[\],])|\])/;

/** A block's attributes keep their case, and one function often renders both. */
function isAlsoABlock(
  { code }: Project,
  { location }: ShortcodeRegistration,
  { node, file }: DeclaredFunction,
): boolean {
  if (/gutenberg|[a-z_]_block|block_[a-z]|Block\b/.test(file.textOf(node))) return true;
  if (node.form === 'closure' || node.form === 'arrow') return false;
  const name = node.name.slice(node.name.lastIndexOf('\\') + 1);
  const texts = [file.text, code.file(location.uri)?.text ?? ''];
  return texts.some((text) => text.match(/render_callback.*/g)?.some((line) => line.includes(name)));
}
