import type { DeclaredFunction } from '../../php';
import type { Fix } from '../check';
import { fixOf, replacement } from '../fixing/edit';
import { allowingReturn } from '../fixing/signatures';
import { insertionAtEnd } from '../fixing/statements';
import type { EmptyReturns } from './empty-returns';

/** The variable that holds what a filter is given. */
export function filteredVariableOf({ node }: DeclaredFunction): string | undefined {
  const [first] = node.parameters;
  return first && !first.variadic ? `$${first.name}` : undefined;
}

/** Makes a filter give back its value where it gave nothing. `type` is that value's, if it is known. */
export function returningArgument(
  declared: DeclaredFunction,
  { statements, fallsOffEnd }: EmptyReturns,
  type?: string,
): Fix[] {
  const { file, node } = declared;
  const value = filteredVariableOf(declared);
  if (!value) return [];
  return fixOf(
    `Return ${value}`,
    allowingReturn(declared, type),
    statements.map(({ start }) => replacement(file, { start, end: start + 'return'.length }, `return ${value}`)),
    fallsOffEnd ? insertionAtEnd(file, node, `return ${value};`) : [],
  );
}
