import { posix } from 'node:path';
import {
  alternativesOf,
  type Expression,
  folderOf,
  knownPartOf,
  normalisePath,
  pathOfUri,
  textOf,
  uriOfPath,
} from '../../php';
import type { Template } from '../../routers/route';
import { functionCall, type Scope, valueOf } from './scope';

/** The templates that this very expression looks for or loads. */
export function templatesNamedBy(expression: Expression, scope: Scope): Template[] {
  if (expression.kind === 'include') {
    const folder = folderOf(pathOfUri(scope.file.uri));
    const files = textsOf(expression.path, scope).map((path) => file(posix.resolve(folder, path)));
    return expression.once ? files.filter(({ path }) => !isLibrary(path, scope)) : files;
  }
  const { name, args: [first, second] = [] } = functionCall(expression) ?? {};
  const theme = (path: string): Template => ({ kind: 'theme', path: path.replace(/^\//, '') });
  switch (name) {
    case 'load_template':
      return templatesIn(first, scope);
    case 'locate_template':
      return textsOf(first, scope).map(theme);
    case 'get_query_template':
    case 'get_template_part':
      return textsOf(first, scope)
        .flatMap((slug) => [
          ...(name === 'get_template_part' ? textsOf(second, scope) : []).map((part) => `${slug}-${part}`),
          slug,
        ])
        .map((slug) => theme(`${slug}.php`));
    default:
      return [];
  }
}

/** The PHP files whose whole path an expression may hold. With no theme in the workspace, its folder is not known. */
export function templatesIn(expression: Expression | undefined, scope: Scope): Template[] {
  return (expression ? alternativesOf(valueOf(expression, scope)) : []).flatMap((value): Template[] => {
    const path = knownPartOf(value) ?? '';
    if (value.kind === 'string') return posix.isAbsolute(path) && path.endsWith('.php') ? [file(path)] : [];
    const isInTheme = value.kind === 'unknown' && /get_(?:template|stylesheet)_directory/.test(value.reason);
    return isInTheme && /^…\/[^…]+\.php$/.test(path) ? [{ kind: 'theme', path: path.slice(2) }] : [];
  });
}

/** Of a file that is included once: it is code that the handler needs, not what it shows. */
function isLibrary(path: string, { code }: Scope): boolean {
  const uri = uriOfPath(path);
  const declares = (kind: 'class' | 'function' | 'constant') => code.namesIn(uri, kind).length > 0;
  return !code.has(uri) || declares('class') || declares('function') || declares('constant');
}

function textsOf(expression: Expression | undefined, scope: Scope): string[] {
  const values = expression ? alternativesOf(valueOf(expression, scope)) : [];
  return values
    .flatMap((value) => (value.kind === 'array' ? value.values() : value))
    .flatMap((value) => textOf(value) || []);
}

function file(path: string): Template {
  return { kind: 'file', path: normalisePath(path) };
}
