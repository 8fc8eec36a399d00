import { censusOf } from '../../project/shortcodes/census';
import { knownTags } from '../../project/shortcodes/known';
import { signatureOf } from '../../project/shortcodes/signature';
import { usesOf } from '../../project/shortcodes/uses';
import { type Attribute, parseAttributes } from '../../shortcodes';
import { quotingFaults } from '../../shortcodes/quoting';
import type { Signature } from '../../shortcodes/signature';
import { coverage } from '../../shortcodes/spans';
import { nearest } from '../../text/nearest';
import type { Check } from '../check';
import { checkedPassages, type Remark, toFindings, WHERE_CONTENT_SITS } from './written';

const MOST_LISTED = 8;

export const unknownAttribute: Check = {
  id: 'shortcode/unknown-attribute',
  severity: 'warning',
  summary: 'An attribute that the shortcode’s callback drops.',
  appliesTo: WHERE_CONTENT_SITS,
  *run(project, file) {
    const suspects = new Set<string>();
    for (const [tag, { attributes }] of censusOf(project, file).registered) {
      if ([...attributes].some((name) => isDropped(name, signatureOf(project, tag)))) suspects.add(tag);
    }
    if (suspects.size === 0) return;

    for (const passage of checkedPassages(project, file, (word) => suspects.has(word))) {
      const isExample = coverage(passage.examples());
      for (const { tag, shortcode } of usesOf(passage, knownTags(project))) {
        if (!suspects.has(tag) || shortcode.escaped || isExample(shortcode.start)) continue;
        // Past a broken quote, words of the value pass for names.
        const end = quotingFaults(passage.text, shortcode)[0]?.start ?? Infinity;
        const signature = signatureOf(project, tag);
        const attributes = parseAttributes(passage.text, shortcode.attributeSpan);
        for (const attribute of attributes) {
          if (!attribute.nameSpan || attribute.start > end || !isDropped(attribute.name, signature)) continue;
          yield* toFindings(file, passage, remarkOn(tag, attribute, signature, attributes));
        }
      }
    }
  },
};

/** A key with capitals counts as known here: `shortcode/attribute-case` reports it where it can be fixed. */
function namesOf({ attributes }: Signature): string[] {
  return attributes.map(({ name }) => name.toLowerCase());
}

function isDropped(name: string, signature: Signature): boolean {
  const names = namesOf(signature);
  if (signature.others === 'unknown' || /^\d+$/.test(name) || names.includes(name)) return false;
  return signature.others === 'dropped' || nearest(name, names) !== undefined;
}

function remarkOn(tag: string, { name, nameSpan }: Attribute, signature: Signature, all: readonly Attribute[]): Remark {
  const span = nameSpan!;
  const names = namesOf(signature);
  const near = nearest(name, names) ?? names.find((other) => other.replace(/[_-]/g, '') === name.replace(/[_-]/g, ''));
  const listed = names.length > 0 && names.length <= MOST_LISTED ? ` It takes ${names.join(', ')}.` : '';
  const isTaken = all.some((other) => other.name === near);
  return {
    span,
    message: `[${tag}] has no attribute "${name}", so the value is dropped.${near ? ` Did you mean "${near}"?` : listed}`,
    fixes: near && !isTaken ? [{ title: `Change to "${near}"`, edits: [{ ...span, text: near }] }] : [],
  };
}
