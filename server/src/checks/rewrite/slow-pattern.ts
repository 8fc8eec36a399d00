import { derived } from '../../base/derived';
import { urlOfPath } from '../../project/rewrite/reach';
import { placeOf } from '../../project/rewrite/written-rules';
import { findBlowup } from '../../rewrite/analysis/backtracking';
import { compileRule } from '../../rewrite/pcre';
import { ruleCheck } from './rule-check';

const blowupOf = derived(findBlowup);

export const slowPattern = ruleCheck(
  { id: 'rewrite/slow-pattern', severity: 'warning', summary: 'A pattern that takes exponential time on some URLs.' },
  ({ regex, location }, project) => {
    const { pattern } = compileRule(regex.text);
    const blowup = pattern && blowupOf(pattern);
    if (!blowup) return [];
    const message = `This repeated group can split the same text in very many ways. On a URL such as ${urlOfPath(project, blowup.path)} PCRE tries them until it hits its backtracking limit, and anyone can send that URL. Make the separator inside the group required, or repeat a single class.`;
    return [{ location: placeOf(regex, location, blowup.span), message }];
  },
);
