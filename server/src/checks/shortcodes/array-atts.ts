import type { Check } from '../check';
import { callbacksIn, separatorBefore } from './callbacks';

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
      const { name } = parameter!;
      const end = type.end + /^\s*/.exec(declared.file.textOf({ start: type.end, end: parameter!.end }))![0].length;
      const edits = [{ location: declared.file.locationOf({ start: type.start, end }), newText: '' }];
      const first = declared.node.form === 'arrow' ? undefined : declared.node.body[0];
      if (first) {
        const start = declared.file.locationOf({ start: first.start, end: first.start });
        edits.push({
          location: start,
          newText: `$${name} = $${name} ? (array) $${name} : array();${separatorBefore(declared.file, first)}`,
        });
      }
      yield {
        range: location.range,
        message:
          `Before WordPress 6.5, [${registration.tag.text}] with no attributes passes an empty string, and this type makes that a fatal error. ` +
          `Drop the type, or raise "Requires at least" from ${required} to 6.5.`,
        fixes: [{ title: 'Accept a string too', edits }],
      };
    }
  },
};

function isBefore65(version: string | undefined): boolean {
  const [, major, minor = 0] = /^\s*(\d+)(?:\.(\d+))?/.exec(version ?? '')?.map((part) => Number(part ?? 0)) ?? [];
  return major !== undefined && (major < 6 || (major === 6 && minor < 5));
}
