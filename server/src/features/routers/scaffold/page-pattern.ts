import { UserError } from '../../../base/user-error';
import { compileRegex, compileRule, type Pattern } from '../../../rewrite/pcre';
import { descendantsOf } from '../../../rewrite/pcre/syntax';
import { parseFastRoute, placeholdersOf, regexOf, type Part, type Placeholder } from '../../../routers/fast-route';
import { quoteRegex } from '../../../routers/fast-table';
import { placeholderFaults, strayBraces } from '../../../routers/pattern-faults';
import { withBracedPlaceholders } from './placeholders';

export interface PagePattern {
  readonly pattern: Pattern;
  /** In the order of the groups. */
  readonly parameters: readonly string[];
  /** The text outside placeholders and optional parts. */
  readonly fixedText: string;
}

const BRACES = 'Write what varies as a placeholder, such as {name} or {id:\\d+}. The rest is taken as it stands.';

/** Turns `/members/{id:\d+}[/{tab}]/` into the pattern of one rewrite rule. */
export function pagePatternOf(input: string): PagePattern {
  const path = withBracedPlaceholders(input.trim())
    .replace(/^\/+/, '')
    .replace(/\/+(?=\]*$)|\/+(?=\]+\/+$)/g, '');
  if (path === '') throw new UserError('Give the page a path, such as /members/{id}/.');
  if (/\[\^?\w-\w|\][*+]/.test(path.replace(/\{.*?\}(?=[/[\]]|$)/g, ''))) throw new UserError(BRACES);
  const { variants, error } = parseFastRoute(path, '1');
  const longest = variants.at(-1) ?? [];
  const fault = error ?? placeholderFaults(longest)[0] ?? strayBraces(longest)[0];
  if (fault) throw new UserError(`In this pattern ${fault.message}.`);
  longest.forEach((part) => (part.kind === 'text' ? checkText(part.text) : checkPlaceholder(part)));

  const sources = variants.map((parts) => regexOf(parts.map(withEscapedHashes), quoteRegex));
  const [required = '', ...optional] = sources.map((source, at) => source.slice(sources[at - 1]?.length));
  if (required === '') throw new UserError('The whole path cannot be optional: that would take the home page.');
  if (sources.slice(0, -1).some((source) => source.endsWith('/'))) {
    throw new UserError('Put the slash inside the optional part, as in /members[/{tab}].');
  }
  const regex = `^${required}${optional.reduceRight((inner, source) => `(?:${source}${inner})?`, '')}/?$`;
  const { pattern, error: rejection } = compileRule(regex);
  if (rejection) throw new UserError(`WordPress could not use this pattern: ${rejection.message}.`);
  return {
    pattern,
    parameters: placeholdersOf(longest).map(({ name }) => name),
    fixedText: variants[0]!.map((part) => (part.kind === 'text' ? part.text : ' ')).join(''),
  };
}

function checkText(text: string): void {
  if (text.includes('://')) throw new UserError('Give the path alone, without the scheme and host.');
  if (/\\|\.[*+]|\(\?|[<>]|\^/.test(text)) throw new UserError(BRACES);
  if (/[?#]/.test(text)) throw new UserError('Rewrite rules see the path alone, never what follows ? or #.');
  if (/\/\/|\p{Cc}/u.test(text)) throw new UserError('The path has an empty segment or a control character.');
}

function checkPlaceholder({ name, regex }: Placeholder): void {
  if (regex === '') throw new UserError(`Give “${name}” a regular expression after the colon, or drop the colon.`);
  const nodes = descendantsOf(compileRegex(regex).pattern!.tree);
  if (nodes.some((node) => node.kind === 'anchor' && !node.anchor.includes('word'))) {
    throw new UserError(`Leave ^ and $ out of “${name}”: it is matched as a part of the whole path.`);
  }
}

/** WordPress puts a rule between `#` delimiters. */
function withEscapedHashes(part: Part): Part {
  if (part.kind === 'text') return part;
  return { ...part, regex: part.regex.replace(/\\.|#/gs, (found) => (found === '#' ? '\\#' : found)) };
}
