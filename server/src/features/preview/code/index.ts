import type { PhpFile, Span } from '../../../php';
import type { Project } from '../../../project/project';
import type { HookRegistration } from '../../../registry/registry';
import { groupBy } from '../../../site/lookup';
import { memoize } from '../../../text/memoize';
import { callsOf, wrapperOf } from './calls';
import { calleeOf } from './slice';
import type { CodeSubject } from './subject';
import { filtersIn, listerOf, walkersIn } from './walkers';

export type { CodeSubject };

const filtersByFile = memoize((hooks: readonly HookRegistration[]) =>
  groupBy(hooks.filter(listerOf), ({ callback, location }) => (callback.declaration ?? location).uri),
);

export function holds({ start, end }: Span, offset: number): boolean {
  return start <= offset && offset <= end;
}

/** Parses only a file that has some. */
export function walkersAndFiltersIn(project: Project, uri: string): { file?: PhpFile; subjects: CodeSubject[] } {
  const hooks = filtersByFile(project.registry.hooks).get(uri) ?? [];
  const file = hooks.length > 0 || project.code.extendedIn(uri).length > 0 ? project.code.file(uri) : undefined;
  return { file, subjects: file ? [...walkersIn(project, file), ...filtersIn(project, file, hooks)] : [] };
}

/** The innermost call of a list function or a wrapper around an offset, or the wrapper that is declared there. */
export function callAt(project: Project, file: PhpFile, offset: number): CodeSubject | undefined {
  for (const node of file.pathAt(offset).reverse()) {
    if (node.kind === 'function') {
      const declared = holds(node.nameSpan, offset) && project.code.functionOf(file.locationOf(node.nameSpan));
      return declared ? wrapperOf(project, declared) : undefined;
    }
    if (node.kind !== 'call' || node.callee.kind !== 'name') continue;
    const calls = [node.callee.resolved, calleeOf(node)].flatMap((name) => callsOf(project, file, name));
    const found = calls.find(({ extent }) => extent === node);
    if (found) return found;
  }
  return undefined;
}

export function codeSubjectAt(project: Project, file: PhpFile, offset: number): CodeSubject | undefined {
  const around = () => walkersAndFiltersIn(project, file.uri).subjects.findLast(({ extent }) => holds(extent, offset));
  return callAt(project, file, offset) ?? around();
}

export function codeSubjectById(project: Project, uri: string, id: string): CodeSubject | undefined {
  const file = project.code.file(uri);
  if (!file) return undefined;
  const [kind, name = ''] = id.split(' ');
  if (kind === 'call') return callsOf(project, file, name).find((subject) => subject.id === id);
  if (kind !== 'function') return walkersAndFiltersIn(project, uri).subjects.find((subject) => subject.id === id);
  const [owner = '', method] = name.split('::');
  const declared = method
    ? project.code.findClass(owner, uri)?.findMethod(method)
    : project.code.findFunction(name, uri);
  return declared && wrapperOf(project, declared);
}
