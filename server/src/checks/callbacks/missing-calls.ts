import { walk } from '../../php';
import { routingHooksDeclaredIn } from '../../project/callbacks/uses';
import type { Project } from '../../project/project';
import { isOwnCall } from '../../registry/callee';
import { PAGE_HOOKS } from '../../registry/virtual-pages';
import { nearest } from '../../text/nearest';
import type { Fault } from '../rewrite/rule-check';
import { mayHaveMethod } from './unseen';

/** Calls, in the handlers of virtual pages, of methods that the handler's own class lacks. */
export function missingCalls(project: Project, uri: string): Fault[] {
  const faults: Fault[] = [];
  for (const { hook, callback } of routingHooksDeclaredIn(project, uri)) {
    if (!PAGE_HOOKS.includes(hook.text)) continue;
    const handler = project.code.functionOf(callback.declaration);
    const type = handler?.owner;
    if (!handler || !type) continue;
    const { file } = handler;
    walk(handler.node.body, (node) => {
      if (node.kind === 'class') return false;
      if ((node.kind !== 'methodCall' && node.kind !== 'staticCall') || !isOwnCall(node)) return true;
      const { name } = node;
      if (typeof name !== 'string' || type.findMethod(name) || mayHaveMethod(project, type, name, file)) return true;
      const start = file.text.indexOf(name, (node.kind === 'methodCall' ? node.object : node.class).end);
      const location = file.locationOf({ start, end: start + name.length });
      const meant = nearest(name, type.methodNames());
      faults.push({
        location,
        message: `${type.name} has no method ${name}(), so the page ends in a fatal error. ${meant ? `Did you mean ${meant}?` : 'Declare it, or correct the name.'}`,
        fixes: meant ? [{ title: `Change to ${meant}`, edits: [{ location, newText: meant }] }] : [],
      });
      return true;
    });
  }
  return faults;
}
