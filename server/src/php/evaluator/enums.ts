import type { PhpClass } from '../symbols/php-class';
import { PhpArray } from '../values/array';
import { identical } from '../values/compare';
import { NULL, unknownFrom, type Value } from '../values/value';
import type { Call, Native } from './call';
import { classConstant } from './classes';

function casesOf(type: PhpClass, { machine }: Call): Value[] {
  return type.fields.flatMap(({ node }) => (node.role === 'case' ? classConstant(type, node.name, machine) : []));
}

/** The methods that PHP gives to every enum. */
export function enumMethod(type: PhpClass, method: string): Native | undefined {
  if (type.node.form !== 'enum') return undefined;
  if (method === 'cases') return (call) => PhpArray.list(casesOf(type, call));
  if (method !== 'from' && method !== 'tryFrom') return undefined;
  return (call) => {
    const wanted = call.argument(0, 'value') ?? NULL;
    const found = casesOf(type, call).find(
      (each) => each.kind === 'object' && identical(each.get('value') ?? NULL, wanted),
    );
    return found ?? (wanted.kind === 'unknown' ? unknownFrom([wanted]) : NULL);
  };
}
