import { bracketedNames, type Shortcode, type Tags } from '../../shortcodes';
import { looseClosers, type PairingFault, pairingFaults } from '../../shortcodes/closers';
import type { Passage } from '../../shortcodes/passage';
import { HOLE } from '../../shortcodes/prose';
import { insertion } from '../../shortcodes/spans';
import { isPlausibleTag } from '../../shortcodes/unregistered';
import type { Remark } from './written';

type PairingRemark = Remark & { readonly id: 'shortcode/self-nested' | 'shortcode/stray-closer' };

/** In an article, a tag that is named and one that is shown further on than this have nothing to do with each other. */
const ONE_EXAMPLE = 300;

export function pairingRemarks(passage: Passage, shortcodes: readonly Shortcode[], tags: Tags): PairingRemark[] {
  const { text } = passage;
  if (!text.includes('[/')) return [];
  const opened = bracketedNames(text);
  const loose = looseClosers(text, shortcodes).filter(
    ({ tag }) => tags.has(tag) || (isPlausibleTag(tag) && !opened.has(tag)),
  );
  const firstHole = text.indexOf(HOLE);
  const isWritten = (start: number, end: number) =>
    firstHole < 0 || firstHole >= end || !text.slice(start, end).includes(HOLE);

  // What is computed, or joined on later, may hold the missing half.
  const isSure = (fault: PairingFault): boolean => {
    switch (fault.kind) {
      case 'self-nested':
        return isWritten(fault.outer.opener.end, fault.inner.start);
      case 'swallowed':
        if (passage.plain && fault.inner.start - fault.outer.opener.end > ONE_EXAMPLE) return false;
        return passage.whole && isWritten(fault.outer.opener.end, fault.inner.start);
      case 'crossed':
        return isWritten(fault.parent.closer!.end, fault.closer.start);
      case 'misnamed':
        return passage.whole && firstHole < 0;
      case 'stray':
        return passage.whole && (firstHole < 0 || firstHole > fault.closer.start);
    }
  };
  return pairingFaults(shortcodes, loose)
    .filter(isSure)
    .map((fault) => remarkOn(fault, text, tags));
}

function remarkOn(fault: PairingFault, text: string, tags: Tags): PairingRemark {
  const id = 'shortcode/stray-closer';
  switch (fault.kind) {
    case 'self-nested': {
      const { tag } = fault.outer;
      return {
        id: 'shortcode/self-nested',
        span: fault.inner.opener,
        message:
          `[${tag}] cannot be nested in itself: WordPress ends the outer one at the first [/${tag}] and prints the second. ` +
          `Register the callback under a second tag, such as [${tag}_inner], for this level.`,
        related: { span: fault.outer.opener, message: `The outer [${tag}]` },
      };
    }
    case 'swallowed': {
      const { tag, opener } = fault.outer;
      const slash = text[opener.end - 2] === ' ' ? '/' : ' /';
      return {
        id,
        span: opener,
        message:
          `This [${tag}] takes the [/${tag}] of a later [${tag}], and swallows all that lies between. ` +
          `Write it [${tag} /] if it encloses nothing.`,
        related: { span: fault.inner.opener, message: `The [${tag}] that loses its closer` },
        fixes: [{ title: `Make it self-closing`, edits: [insertion(opener.end - 1, slash)] }],
      };
    }
    case 'crossed': {
      const { closer, opener, parent } = fault;
      const moved = [insertion(parent.closer!.start, `[/${closer.tag}]`), { ...closer, text: '' }];
      return {
        id,
        span: closer,
        message: `[${closer.tag}] opens inside [${parent.tag}] and closes outside it, so WordPress prints this [/${closer.tag}] as text.`,
        related: { span: opener.opener, message: `[${closer.tag}] opens here` },
        fixes: [{ title: `Move it before [/${parent.tag}]`, edits: moved }],
      };
    }
    case 'misnamed': {
      const { closer, opener } = fault;
      return {
        id,
        span: closer,
        message: `There is one [/${closer.tag}] too many, and [${opener.tag}] is still open at this one. Did you mean [/${opener.tag}]?`,
        related: { span: opener.opener, message: `[${opener.tag}] opens here` },
        fixes: [{ title: `Change to [/${opener.tag}]`, edits: [{ ...closer, text: `[/${opener.tag}]` }] }],
      };
    }
    case 'stray': {
      const { closer, opener } = fault;
      const cause = opener
        ? `The [${closer.tag}] before this ends in "/]" and so is closed already`
        : `No [${closer.tag}] is open here`;
      return {
        id,
        span: closer,
        // With a tag that we do not know, it may be a writer's `[/rant]`.
        severity: tags.has(closer.tag) ? undefined : 'hint',
        message: `${cause}, so WordPress prints [/${closer.tag}] as text.`,
        related: opener && { span: opener.opener, message: 'Closed by its slash' },
        fixes: [{ title: `Remove [/${closer.tag}]`, edits: [{ ...closer, text: '' }] }],
      };
    }
  }
}
