import { registeredCallbacksNamedIn, type CallbackUse } from '../../project/callbacks/uses';
import type { Project } from '../../project/project';
import type { RouteFault } from '../../routers/route';
import { plural } from '../../text/plural';
import { blameFor, requiredCount } from '../callbacks/argument-count';
import { type Fault, phpCheck } from '../rewrite/rule-check';

export const invalid = phpCheck(
  { id: 'route/invalid', severity: 'error', summary: 'A route that its library refuses or cannot serve as written.' },
  (project, uri) => [
    ...project.registry.routeFaults.filter(({ location }) => location.uri === uri).map(withFix),
    ...registeredCallbacksNamedIn(project, uri).flatMap((use) => starvedHandler(project, use) ?? []),
  ],
);

function withFix({ fix, ...fault }: RouteFault): Fault {
  return {
    ...fault,
    fixes: fix && [{ title: fix.title, edits: [{ location: fault.location, newText: fix.text }] }],
  };
}

function starvedHandler({ code }: Project, use: CallbackUse): Fault | undefined {
  if (use.kind !== 'route') return undefined;
  const { argumentCount: passed, callback } = use.handler;
  const declared = passed === undefined ? undefined : code.functionOf(callback.declaration);
  const needed = declared ? requiredCount(declared.node) : 0;
  if (!declared || needed <= passed!) return undefined;
  const { subject, location } = blameFor(callback, declared);
  return {
    location: callback.written?.uri === location.uri ? callback.written : location,
    message: `${subject} needs ${plural(needed, 'argument')} but ${use.route.library.name} passes it ${passed} for this route, so PHP stops with a fatal error. Remove the other parameters, or give them defaults.`,
  };
}
