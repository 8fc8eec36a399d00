import { callSitesIn, type PhpFile, type Span } from '../../../php';
import type { Project } from '../../../project/project';
import { callsOf, LIST_FUNCTIONS, wrapperOf } from './calls';
import { filtersIn } from './filters';
import { calleeOf } from './slice';
import type { CodeSubject } from './subject';
import { walkersIn } from './walkers';

export type { CodeSubject };

export function holds({ start, end }: Span, offset: number): boolean {
  return start <= offset && offset <= end;
}

export function walkersAndFiltersIn(project: Project, uri: string): CodeSubject[] {
  return [...walkersIn(project, uri), ...filtersIn(project, uri)];
}

/** Whether a file calls a list function, or has a walker or a filter for one. */
export function printsLists(project: Project, uri: string): boolean {
  const file = project.code.file(uri);
  return (
    (file !== undefined && callSitesIn(file, LIST_FUNCTIONS).length > 0) || walkersAndFiltersIn(project, uri).length > 0
  );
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
  const around = () => walkersAndFiltersIn(project, file.uri).findLast(({ extent }) => holds(extent, offset));
  return callAt(project, file, offset) ?? around();
}

export function codeSubjectById(project: Project, uri: string, id: string): CodeSubject | undefined {
  const file = project.code.file(uri);
  if (!file) return undefined;
  const [kind, name = ''] = id.split(' ');
  if (kind === 'call') return callsOf(project, file, name).find((subject) => subject.id === id);
  if (kind !== 'function') return walkersAndFiltersIn(project, uri).find((subject) => subject.id === id);
  const [owner = '', method] = name.split('::');
  const declared = method
    ? project.code.findClass(owner, uri)?.findMethod(method)
    : project.code.findFunction(name, uri);
  return declared && wrapperOf(project, declared);
}
