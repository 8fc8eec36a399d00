import { compatibleParameters, incompatibility, isLessVisible } from '../../menus/overrides';
import { coreMethod, formatParameters, type Method, type Parameter, WALKER_CLASSES } from '../../menus/walkers';
import { type FunctionNode, type PhpClass, type PhpFile } from '../../php';
import type { Check, Fix } from '../check';
import { type Edit, fixOf, insertion, replacement } from '../fixing/edit';
import { visibilityEdit } from '../fixing/signatures';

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
  return fixOf(
    `Make the signature of ${node.name}() compatible`,
    isLessVisible(own, inherited) ? visibilityEdit(file, node, inherited.visibility) : [],
    parameterEdits(node, file, own.parameters, parameters),
  );
}

/** One by one, so that the layout and the comments between them stay. */
function parameterEdits(
  node: FunctionNode,
  file: PhpFile,
  own: readonly Parameter[],
  wanted: readonly Parameter[],
): Edit[] {
  const changed = node.parameters.flatMap((written, at) => {
    const text = formatParameters([wanted[at]!]);
    return text === formatParameters([own[at]!]) ? [] : replacement(file, written, text);
  });
  const added = formatParameters(wanted.slice(own.length));
  const last = node.parameters.at(-1);
  if (!added) return changed;
  return [
    ...changed,
    last ? insertion(file, last.end, `, ${added}`) : insertion(file, node.parametersSpan.start + 1, added),
  ];
}
