import type { PhpClass, PhpFile, Span } from '../../php';
import { shortName } from '../../php';
import type { Project } from '../../project/project';
import { looksForAnotherPlugin } from '../../project/integration';
import { isKnown } from '../../registry/known-names';

/** Whether code outside the workspace may declare a function or class. A near miss of one's own outweighs a dependency. */
export function mayBeSupplied(project: Project, file: PhpFile, name: string, isNearMiss: boolean): boolean {
  if (isTestedFor(file, shortName(name))) return true;
  return (
    !isNearMiss && (hasAbsentDependency(project, file.uri) || isPutBack(file, name) || isForeign(project, file, name))
  );
}

/** Behind a test for another plugin, or a setting: a paid edition may bring the function along with the switch. */
export function isForAnEdition(project: Project, file: PhpFile, { start }: Span): boolean {
  const path = file.pathAt(start + 1);
  const scope = file.textOf({ start: path.findLast(({ kind }) => kind === 'function')?.start ?? 0, end: start });
  const settings = Array.from(scope.matchAll(/(\$\w+)\s*=\s*get_(?:option|theme_mod)\b/g), ([, name]) => name);
  return path.some((node) => {
    const test = node.kind === 'if' ? file.textOf(node.test) : '';
    const words = test.match(/\$?\w+/g) ?? [];
    return (
      looksForAnotherPlugin(project, test) ||
      words.some((word) => /^get_(?:option|theme_mod)$/.test(word) || settings.includes(word))
    );
  });
}

/** Whether an object that is known as this class may have the method after all. */
export function mayHaveMethod({ code }: Project, type: PhpClass, method: string, file: PhpFile): boolean {
  if (!type.complete || type.node.form === 'trait' || type.findMethod('__call') || type.findMethod('__callStatic'))
    return true;
  const heirsOf = (parent: PhpClass): PhpClass[] =>
    code
      .filesExtending(parent.name)
      .flatMap((uri) => code.classesIn(uri))
      .filter(
        (heir) =>
          heir.ancestors[0]?.toLowerCase() === parent.name.toLowerCase() && !parent.ancestors.includes(heir.name),
      )
      .flatMap((heir) => [heir, ...heirsOf(heir)]);
  return !type.instantiable || isTestedFor(file, method) || heirsOf(type).some((heir) => heir.findMethod(method));
}

function isTestedFor({ text }: PhpFile, name: string): boolean {
  const tests = text.match(/\b(?:(?:function|class|method)_exists|is_callable)\s*\([^;{]*/gi) ?? [];
  return tests.some((test) => test.toLowerCase().split(/\W+/).includes(name.toLowerCase()));
}

/** Code that takes another plugin's listener off for a while adds it again only if it was there. */
function isPutBack({ text }: PhpFile, name: string): boolean {
  const calls = text.match(/\b(?:has|remove)_(?:action|filter)\s*\([^;{]*/gi) ?? [];
  return calls.some((call) => call.split(/\W+/).includes(shortName(name)));
}

export function hasAbsentDependency({ layout }: Project, uri: string): boolean {
  const { Template: parent = '', 'Requires Plugins': plugins = '' } = layout.unitOf(uri)?.headers ?? {};
  const needed = [parent, ...plugins.split(',')].map((slug) => slug.trim()).filter(Boolean);
  return needed.some((slug) => !layout.units.some((unit) => unit.slug === slug));
}

/** In another vendor's namespace, or with a prefix that the file also uses for other code that is not here. */
function isForeign({ code }: Project, file: PhpFile, name: string): boolean {
  const [prefix = '', ...rest] = name.split(/(?<=[\\_])/);
  if (rest.length === 0) return false;
  if (name.includes('\\')) return !file.text.includes(`namespace ${name.split('\\')[0]}`);
  const isAbsent = (other: string) =>
    other !== name &&
    !isKnown('function', other) &&
    !isKnown('class', other) &&
    !code.findFunction(other) &&
    !code.findClass(other);
  const used = file.text.matchAll(/(?<!function\s+|->|::|[\w$\\])(\w+)(?=\s*\(|::)|(?:_exists|defined)\(\s*['"](\w+)/g);
  return [...used].some(([, called, tested]) => {
    const other = called ?? tested!;
    return `${other}_`.toLowerCase().startsWith(prefix.toLowerCase()) && isAbsent(other);
  });
}
