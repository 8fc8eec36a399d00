import type { Codebase, DeclaredFunction, Parameter } from '../../php';
import type { Check, Fix } from '../check';
import { fixOf, replacement } from '../fixing/edit';
import { isOverridden } from '../fixing/signatures';
import { insertionAtStart } from '../fixing/statements';
import { callbacksIn } from './callbacks';

const ACCEPT_A_STRING = new Set(['string', 'mixed']);

export const arrayAtts: Check = {
  id: 'shortcode/array-atts',
  severity: 'warning',
  summary: 'A callback that demands an array, in code that supports a WordPress which may pass a string.',
  appliesTo: ['php'],
  *run(project, file) {
    for (const { registration, declared } of callbacksIn(project, file)) {
      const [parameter] = declared.node.parameters;
      const required = project.layout.unitOf(file.uri)?.headers['Requires at least'];
      const type = parameter?.type;
      if (
        !type?.names.includes('array') ||
        type.names.some((name) => ACCEPT_A_STRING.has(name)) ||
        !isBefore65(required)
      )
        continue;
      const location = declared.file.locationOf(type);
      yield {
        range: location.range,
        message:
          `Before WordPress 6.5, [${registration.tag.text}] with no attributes passes an empty string, and this type makes that a fatal error. ` +
          `Drop the type, or raise "Requires at least" from ${required} to 6.5.`,
        fixes: acceptingString(project.code, declared, parameter!),
      };
    }
  },
};

function acceptingString(code: Codebase, declared: DeclaredFunction, { name, type, variadic, end }: Parameter): Fix[] {
  const { file, node } = declared;
  if (!type || variadic || isOverridden(code, declared)) return [];
  const gap = file.textOf({ start: type.end, end }).search(/\S/);
  return fixOf(
    'Accept a string too',
    replacement(file, { start: type.start, end: type.end + gap }, ''),
    node.form === 'arrow' ? [] : insertionAtStart(file, node, `$${name} = $${name} ? (array) $${name} : array();`),
  );
}

function isBefore65(version: string | undefined): boolean {
  const [, major, minor = 0] = /^\s*(\d+)(?:\.(\d+))?/.exec(version ?? '')?.map((part) => Number(part ?? 0)) ?? [];
  return major !== undefined && (major < 6 || (major === 6 && minor < 5));
}
