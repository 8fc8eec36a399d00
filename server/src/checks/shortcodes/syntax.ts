import { lasting } from '../../base/derived';
import { detached } from '../../base/detached';
import type { Project, SourceFile } from '../../project/project';
import { knownTags } from '../../project/shortcodes/known';
import { isPhpWithoutTags, mayBeTag } from '../../project/shortcodes/passages';
import { findShortcodes, type Tags } from '../../shortcodes';
import { coverage } from '../../shortcodes/spans';
import type { Check, Finding } from '../check';
import { pairingRemarks } from './pairing';
import { quotingRemarks } from './quoting';
import { checkedPassages, toFindings, WHERE_CONTENT_SITS } from './written';

type SyntaxId = 'shortcode/self-nested' | 'shortcode/stray-closer' | 'shortcode/bad-quoting';
type Findings = readonly { readonly id: SyntaxId; readonly finding: Finding }[];

/** The three checks share one pass over a file. */
const findingsIn = lasting((project: Project, file: SourceFile) =>
  detached([...inspect(project, file, knownTags(project))]),
);

function syntaxCheck(id: SyntaxId, summary: string): Check {
  return {
    id,
    severity: 'warning',
    summary,
    appliesTo: WHERE_CONTENT_SITS,
    run(project, file) {
      if (isPhpWithoutTags(project, file)) return [];
      return findingsIn(project, file).flatMap((found) => (found.id === id ? [found.finding] : []));
    },
  };
}

function* inspect(project: Project, file: SourceFile, tags: Tags): Iterable<Findings[number]> {
  for (const passage of checkedPassages(project, file, mayBeTag(file, tags))) {
    const shortcodes = findShortcodes(passage.text, tags);
    const remarks = [...pairingRemarks(passage, shortcodes, tags), ...quotingRemarks(passage, shortcodes)];
    if (remarks.length === 0) continue;
    const isExample = coverage(passage.examples());
    for (const { id, ...remark } of remarks) {
      const isShown = isExample(remark.span.start) || (remark.related && isExample(remark.related.span.start));
      if (!isShown) for (const finding of toFindings(file, passage, remark)) yield { id, finding };
    }
  }
}

export const syntaxChecks: readonly Check[] = [
  syntaxCheck('shortcode/self-nested', 'A shortcode inside another with the same tag, which WordPress cannot pair.'),
  syntaxCheck('shortcode/stray-closer', 'A closing tag that closes nothing, or another opener than was meant.'),
  syntaxCheck('shortcode/bad-quoting', 'An attribute whose quotes WordPress does not read as quotes.'),
];
