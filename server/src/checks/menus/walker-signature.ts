import { compatibleParameters, incompatibility, isLessVisible } from '../../menus/overrides';
import { coreMethod, formatParameters, type Method, WALKER_CLASSES } from '../../menus/walkers';
import { type FunctionNode, type PhpClass, type PhpFile } from '../../php';
import type { Check, Fix } from '../check';

const USUAL_OVERRIDES = [
  'start_el',
  'start_lvl',
  'end_el',
  'end_lvl',
  'display_element',
  'walk',
  'paged_walk',
  'html5_comment',
];

export const walkerSignature: Check = {
  id: 'menu/walker-signature',
  severity: 'error',
  summary: 'A method of a Walker subclass that PHP 8 refuses to load.',
  appliesTo: ['php'],
  *run({ code }, { uri }) {
    const mayBeWalker = (parent: string) =>
      WALKER_CLASSES.includes(parent) || USUAL_OVERRIDES.some((name) => code.mentions(uri, name));
    if (!code.namesIn(uri, 'subclass').some(mayBeWalker)) return;
    for (const walker of code.classesIn(uri)) {
      const core = walker.ancestors.find((name) => WALKER_CLASSES.includes(name.toLowerCase()));
      if (core === undefined || dependsOnVersion(walker)) continue;
      const { file } = walker;
      for (const node of walker.node.methods) {
        const original = coreMethod(core, node.name);
        if (!original) continue;
        // A parent that is itself refused has its own report, and will have to become like core's.
        const nearer = walker.parent?.findMethod(node.name);
        const between = nearer && methodOf(nearer.node, nearer.file);
        const [inherited, owner] =
          between && !incompatibility(between, original) ? [between, nearer.owner?.name] : [original, core];
        const own = methodOf(node, file);
        const fault = incompatibility(own, inherited);
        if (!fault) continue;
        yield {
          range: file.locationOf({ start: node.nameSpan.start, end: node.parametersSpan.end }).range,
          message: `PHP 8 stops with a fatal error when it loads this class: ${node.name}() ${fault}, so it is not compatible with ${owner}::${node.name}( ${formatParameters(inherited.parameters)} ).`,
          fixes: fixesFor(node, file, own, inherited),
        };
      }
    }
  },
};

/** Such a class is one of several, each for its own release of WordPress or PHP. */
function dependsOnVersion({ node, file }: PhpClass): boolean {
  return file.pathAt(node.start).some((around) => around.kind === 'if' && /version/i.test(file.textOf(around.test)));
}

function methodOf({ parameters, modifiers }: FunctionNode, file: PhpFile): Method {
  return {
    visibility: (['private', 'protected'] as const).find((modifier) => modifiers.includes(modifier)) ?? 'public',
    isStatic: modifiers.includes('static'),
    parameters: parameters.map(({ name, byReference, variadic, type, default: value }) => ({
      name,
      byReference,
      variadic,
      type: type && file.textOf(type),
      default: value && file.textOf(value),
    })),
  };
}

function fixesFor(node: FunctionNode, file: PhpFile, own: Method, inherited: Method): Fix[] {
  const parameters =
    own.isStatic === inherited.isStatic ? compatibleParameters(own.parameters, inherited.parameters) : undefined;
  if (!parameters) return [];
  const padding = /^\(\s/.test(file.textOf(node.parametersSpan)) ? ' ' : '';
  const edits = [
    {
      location: file.locationOf(node.parametersSpan),
      newText: `(${padding}${formatParameters(parameters)}${padding})`,
    },
  ];
  if (isLessVisible(own, inherited)) {
    const start =
      node.start + file.text.slice(node.start, node.nameSpan.start).toLowerCase().lastIndexOf(own.visibility);
    edits.unshift({
      location: file.locationOf({ start, end: start + own.visibility.length }),
      newText: inherited.visibility,
    });
  }
  return [{ title: `Make the signature of ${node.name}() compatible`, edits }];
}
