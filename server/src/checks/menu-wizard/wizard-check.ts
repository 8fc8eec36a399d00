// What the checks of wizard shortcodes share.
import { replacement } from '../../menu-wizard/edit';
import { parseSwitch } from '../../menu-wizard/read';
import type { Word } from '../../menu-wizard/values';
import { isComputed, placeEdits, quoteAround, type WizardUse, wizardUsesIn } from '../../project/menu-wizard/uses';
import type { Project } from '../../project/project';
import { locationIn } from '../../project/shortcodes/uses';
import type { Attribute, Span } from '../../shortcodes';
import { quotingFaults } from '../../shortcodes/quoting';
import type { Edit } from '../../shortcodes/spans';
import type { Check } from '../check';
import { WHERE_CONTENT_SITS } from '../shortcodes/written';

export interface Remark {
  readonly span: Span;
  readonly message: string;
  readonly fix?: { readonly title: string; readonly edit: Edit };
}

/** Broken quotes have a check of their own, and make nonsense of the values. */
export function wizardCheck(
  about: Pick<Check, 'id' | 'severity' | 'summary'>,
  inspect: (use: WizardUse, project: Project) => Iterable<Remark>,
): Check {
  return {
    ...about,
    appliesTo: WHERE_CONTENT_SITS,
    *run(project, file) {
      for (const use of wizardUsesIn(project, file)) {
        const isSample = use.passage.post && project.site.kind === 'sample';
        if (isSample || quotingFaults(use.text, use.shortcode).length > 0) continue;
        for (const { span, message, fix } of inspect(use, project)) {
          const location = locationIn(use.passage, span);
          const edits = fix && placeEdits(use, [fix.edit]);
          if (location?.uri === file.uri)
            yield { range: location.range, message, fixes: edits && [{ title: fix.title, edits }] };
        }
      }
    },
  };
}

/** Those whose values the plugin reads and we know. Of two with one name, that is the last. */
export function knownAttributes(use: WizardUse, attributes: readonly Attribute[] = []): Attribute[] {
  const last = new Map(attributes.map((attribute) => [attribute.name, attribute]));
  return [...last.values()].filter((attribute) => !isComputed(use, attribute));
}

export function alternativeOf(use: WizardUse): Attribute[] {
  return parseSwitch(use.call.attributes.alternative) ? knownAttributes(use, use.enclosed?.attributes) : [];
}

/** Escapes shift the offsets, and then the whole value has to stand for the word. */
export function spanOfWord({ text }: WizardUse, { value, valueSpan }: Attribute, word?: Word): Span {
  if (!word || text.slice(valueSpan.start, valueSpan.end) !== value) return valueSpan;
  return { start: valueSpan.start + word.offset, end: valueSpan.start + word.offset + word.text.length };
}

export function changeTo(use: WizardUse, attribute: Attribute, meant: string | undefined, word?: Word): Remark['fix'] {
  if (meant === undefined) return undefined;
  const { value } = attribute;
  const fixed = word ? value.slice(0, word.offset) + meant + value.slice(word.offset + word.text.length) : meant;
  return { title: `Change to “${meant}”`, edit: replacement(use.text, attribute, fixed, quoteAround(use)) };
}
