import { derived } from '../../base/derived';
import type { Project } from '../../project/project';
import { prettyRuleTableOf } from '../../project/rewrite/table';
import { placeOf, type WrittenRule } from '../../project/rewrite/written-rules';
import { compileRule, type PatternError, type Span } from '../../rewrite/pcre';
import type { RewriteSetup } from '../../rewrite/setup';
import type { Location } from '../../text/location';
import type { SourcedText } from '../../text/sourced-text';
import type { Fix } from '../check';
import { emptySpanAt, replacing } from '../fixing/strings';
import { composedRulesIn, makerOf } from './composed-rules';
import { eachRule, type Fault, phpCheck } from './rule-check';

const IN_WORDPRESS = 'The rule never matches, and PHP raises a warning on each request that gets as far as it.';
const IN_APACHE = 'Once it is written to .htaccess, Apache answers every request with an error 500.';

const ADVICE: Partial<Record<PatternError['code'], string>> = {
  delimiter: 'WordPress wraps the pattern in #…#, so this # ends it. Browsers never send a #fragment: leave it out.',
  'no-delimiter': 'The last backslash escapes the # that WordPress ends the pattern with: remove it.',
  'unclosed-group': 'Close the group, or write \\( for a parenthesis.',
  'unopened-group': 'Remove it, or write \\) for a parenthesis.',
  'unclosed-class': 'Close the class, or write \\[ for a bracket.',
  'nothing-to-repeat': 'Put what is to repeat before it. A ?query is not part of the path that rules match.',
  'perl-escape': 'The parts of a URL are separated by /.',
  'unknown-escape': 'The parts of a URL are separated by /.',
  'bad-range': 'Write \\- for a hyphen.',
  'range-order': 'Put the lower end first, or write \\- for a hyphen.',
  'posix-outside': 'Double the brackets, as in [[:alpha:]].',
  'lookbehind-length': 'Before PHP 8.4, each alternative of a lookbehind must have one length.',
};

export const invalidPattern = phpCheck(
  { id: 'rewrite/invalid-pattern', severity: 'error', summary: 'A pattern that PHP cannot compile.' },
  (project, uri) => [...eachRule(project, uri, inRule), ...inTags(project, uri), ...inComposedRules(project, uri)],
);

function inRule({ regex, location, external }: WrittenRule, project: Project): Fault[] {
  const { error } = compileRule(regex.text);
  // Apache has no delimiters.
  if (!error || (external && error.code === 'delimiter')) return [];
  return [faultOf(project, regex, location, error, external ? IN_APACHE : IN_WORDPRESS)];
}

/** A tag's pattern does harm only once a structure uses the tag. */
function* inTags(project: Project, uri: string): Iterable<Fault> {
  for (const { regex, location, error } of brokenTagsIn(project.registry.rewrites)) {
    if (location.uri !== uri) continue;
    if (
      prettyRuleTableOf(project).rules.some(
        ({ regex: { text } }) => text.includes(regex.text) && compileRule(text).error,
      )
    ) {
      yield faultOf(
        project,
        regex,
        location,
        error,
        'No rule made with this tag matches, and PHP raises a warning for each.',
      );
    }
  }
}

function* inComposedRules(project: Project, uri: string): Iterable<Fault> {
  for (const rule of composedRulesIn(project, uri)) {
    const { error } = compileRule(rule.regex.text);
    if (!error || brokenTagsIn(project.registry.rewrites).some(({ regex }) => rule.regex.text.includes(regex.text)))
      continue;
    const message = `WordPress makes the pattern ${rule.regex.text} for ${makerOf(rule)}, and PHP rejects it: ${error.message}. ${IN_WORDPRESS}`;
    yield { location: rule.location, message };
  }
}

const brokenTagsIn = derived(({ steps }: RewriteSetup) =>
  steps.flatMap((step) => {
    const error = step.kind === 'tag' ? compileRule(step.regex.text).error : undefined;
    return step.kind === 'tag' && error ? [{ regex: step.regex, location: step.location, error }] : [];
  }),
);

function faultOf(project: Project, regex: SourcedText, call: Location, error: PatternError, outcome: string): Fault {
  return {
    location: placeOf(regex, call, error),
    message: [`PCRE rejects this pattern: ${error.message}.`, outcome, ADVICE[error.code] ?? ''].join(' ').trim(),
    fixes: fixesFor(regex.text, error).flatMap(([title, span, newText]): Fix[] => {
      const fixed = regex.text.slice(0, span.start) + newText + regex.text.slice(span.end);
      return compileRule(fixed).pattern ? replacing(project, title, regex, span, newText) : [];
    }),
  };
}

/** Likely fixes. One is offered only if the pattern then compiles. */
function fixesFor(text: string, error: PatternError): [title: string, span: Span, newText: string][] {
  const { code, start, end } = error;
  switch (code) {
    case 'delimiter':
      return [['Escape the #', error, '\\#']];
    case 'unopened-group':
      return [['Remove the )', error, '']];
    case 'unclosed-group':
      return [['Close the group', emptySpanAt(text.search(/(?:\/\??)?\$?$/)), ')']];
    case 'perl-escape':
    case 'unknown-escape':
      return [['Replace \\ with /', { start, end: start + 1 }, '/']];
    case 'bad-range':
      return [['Escape the hyphen', emptySpanAt(text.indexOf('-', start + 1)), '\\']];
    case 'posix-outside':
      return [['Double the brackets', error, `[${text.slice(start, end)}]`]];
    default:
      return [];
  }
}
