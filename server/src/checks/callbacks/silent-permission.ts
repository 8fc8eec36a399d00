import type { Project } from '../../project/project';
import { restCallbacksNamedIn } from '../../project/rest/written';
import { isOverridden } from '../fixing/signatures';
import { returnsIn } from '../fixing/statements';
import type { Fault } from '../rewrite/rule-check';
import { blameFor } from './argument-count';
import { emptyReturnsOf } from './empty-returns';

/** Permission callbacks that never return a value. One that does on some paths refuses on the others, as it may mean to. */
export function silentPermissionsIn(project: Project, uri: string): Fault[] {
  const { code } = project;
  return restCallbacksNamedIn(project, uri).flatMap(({ role, callback }) => {
    const declared = role === 'permission' ? code.functionOf(callback.declaration) : undefined;
    if (!declared || returnsIn(declared.node.body).some(({ value }) => value)) return [];
    if (!emptyReturnsOf(code, declared).fallsOffEnd || isOverridden(code, declared)) return [];
    const { subject, location } = blameFor(callback, declared);
    const message = `${subject} never returns a value, so the REST route refuses everyone. Return true for those who may call it.`;
    return [{ location, message, related: [{ location: declared.location, message: 'Declared here.' }] }];
  });
}
