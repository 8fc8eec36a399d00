import { alternativesOf, type PhpString, str, toText, type Value } from '../../php';
import type { Rule } from '../../rewrite/setup';
import { type Location, locationKey } from '../../text/location';
import { concat, type SourcedText } from '../../text/sourced-text';
import { traceOf } from '../boot/trace';
import type { Run } from '../recogniser';
import { withQuery } from '../wordpress/formatting';

export function ruleOf(run: Run, regex: PhpString, target: Value, location: Location): Rule {
  const text = toText(target.kind === 'array' ? withQuery(str('index.php'), target) : target);
  const query = knownParts(text);
  const isBeside = ({ uri, range }: Location) =>
    query.pieces.some((piece) => piece.location.uri === uri && piece.location.range.end.line === range.start.line);
  const strays = run.note(traceOf).strayMatches.filter(isBeside);
  const interpolated = [...new Map(strays.map((stray) => [locationKey(stray), stray])).values()];
  return {
    regex: regex.sourced,
    query,
    queryComplete: text.kind === 'string',
    location,
    ...(strays.length > 0 && { interpolated }),
  };
}

function knownParts(text: Value): SourcedText {
  const [likely = text] = alternativesOf(text).filter(
    (option) => option.kind === 'string' || (option.kind === 'unknown' && option.parts),
  );
  const parts = likely.kind === 'unknown' ? (likely.parts ?? []) : [likely];
  return concat(parts.flatMap((part) => (part.kind === 'string' ? part.sourced : [])));
}

/** WordPress serves a rule itself only when the target is `index.php`. Any other goes to the web server. */
export function isExternal({ query: { text }, queryComplete }: Rule): boolean {
  const [script = ''] = text.split('?');
  return queryComplete
    ? script !== 'index.php'
    : text.includes('?') && !'index.php'.endsWith(script) && !script.endsWith('index.php');
}
