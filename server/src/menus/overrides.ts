// PHP 8's rules for a method that overrides another, as far as a walker can break them.
import type { Method, Parameter } from './walkers';

const OPENNESS = ['private', 'protected', 'public'];

/** Why PHP refuses the override, as words that follow "it". */
export function incompatibility(own: Method, inherited: Method): string | undefined {
  if (own.isStatic !== inherited.isStatic) return own.isStatic ? 'is static' : 'is not static';
  if (isLessVisible(own, inherited)) return `is ${own.visibility}`;
  return parameterFault(own.parameters, inherited.parameters);
}

export function isLessVisible(own: Method, inherited: Method): boolean {
  return OPENNESS.indexOf(own.visibility) < OPENNESS.indexOf(inherited.visibility);
}

/** The least change that PHP accepts. The body keeps its names. Undefined when no change keeps its meaning. */
export function compatibleParameters(
  own: readonly Parameter[],
  inherited: readonly Parameter[],
): Parameter[] | undefined {
  const taken = new Set(own.map(({ name }) => name));
  const added = (parameter: Parameter) => {
    let { name } = parameter;
    while (taken.has(name)) name = `more_${name}`;
    return { ...parameter, name };
  };
  const missing = own.at(-1)?.variadic
    ? []
    : inherited.filter(({ variadic }, index) => variadic || index >= own.length);
  const kept = own.map((parameter, index): Parameter => {
    const model = parameterAt(inherited, index);
    const isOptional = !parameter.variadic && index >= requiredCount(inherited);
    return {
      ...parameter,
      byReference: parameter.variadic ? parameter.byReference : (model ?? parameter).byReference,
      type: model && narrows(parameter, model) ? undefined : parameter.type,
      // A default before a required parameter counts for nothing, and is deprecated.
      default: isOptional ? (parameter.default ?? model?.default ?? 'null') : undefined,
    };
  });
  const fixed = [...kept, ...missing.map(added)];
  return parameterFault(fixed, inherited) === undefined ? fixed : undefined;
}

function parameterFault(own: readonly Parameter[], inherited: readonly Parameter[]): string | undefined {
  const required = own[requiredCount(own) - 1];
  if (required && requiredCount(own) > requiredCount(inherited)) return `requires $${required.name}`;
  for (let index = 0; index < Math.max(own.length, inherited.length); index++) {
    const [mine, model] = [parameterAt(own, index), parameterAt(inherited, index)];
    if (!model) break;
    if (!mine) return `lacks ${model.variadic ? '...' : ''}$${model.name}`;
    if (mine.byReference !== model.byReference)
      return `${mine.byReference ? 'takes' : 'does not take'} $${mine.name} by reference`;
    if (narrows(mine, model)) return `gives $${mine.name} a type`;
  }
  const rest = inherited.at(-1);
  return rest?.variadic && !own.at(-1)?.variadic ? `lacks ...$${rest.name}` : undefined;
}

/** Whether one type is narrower than another is left to other tools. */
function narrows(own: Parameter, inherited: Parameter): boolean {
  return own.type !== undefined && own.type.toLowerCase() !== 'mixed' && inherited.type === undefined;
}

function parameterAt(parameters: readonly Parameter[], index: number): Parameter | undefined {
  const last = parameters.at(-1);
  return parameters[index] ?? (last?.variadic ? last : undefined);
}

function requiredCount(parameters: readonly Parameter[]): number {
  return parameters.findLastIndex((parameter) => parameter.default === undefined && !parameter.variadic) + 1;
}
