import { hookOf, firingsOf } from '../../project/hooks/firings';
import { declarationOf, identityOf, type Listener, ownerOf } from '../../project/hooks/listener';
import { listenedHooks, readListenersOf } from '../../project/hooks/listeners';
import { removalCodeOf } from '../../project/hooks/removal-code';
import { scannedNames } from '../../project/hooks/scanned';
import { settledBy } from '../../project/hooks/settled';
import type { Project } from '../../project/project';
import { currentHooks, type LiveHooks, runHooks, runListenersOf } from '../../project/running/hooks';
import type { HookAnswer, HookListener } from '../../protocol';
import { FIRED, type HookKind } from '../../registry/hooks/api';
import { labelOf } from '../../registry/hooks/callable';
import { isPattern } from '../../registry/hooks/names';
import type { RequestHandlers } from '../feature';

export const hookRequests: RequestHandlers = {
  'signpost/hook': async ({ name, live }, { project }) =>
    answerOn(project, name, live ? await runHooks(project) : live === false ? undefined : currentHooks(project)),

  'signpost/hooks': async ({ live }, { project }) => {
    const run = live ? await runHooks(project) : undefined;
    const seen = [...(run?.listeners ?? [])].flatMap(([hook, all]) =>
      all.some((each) => each.location ?? each.declaredAt) ? hook : [],
    );
    const fired = scannedNames(project, FIRED).filter((name) => !isPattern(name));
    return { names: [...new Set([...listenedHooks(project), ...fired, ...seen])].sort(), problems: problemsIn(run) };
  },

  'signpost/ranListeners': async ({ url, method }, { project, signal }) => {
    const ran = await runListenersOf(project, { url, method, signal });
    return {
      listeners: ran.map(({ hook, priority, callable, calls = 1, location, declaredAt }) => {
        const declaration = declaredAt ?? location;
        const owner = project.layout.unitOf((location ?? declaredAt)?.uri ?? '')?.name ?? 'WordPress';
        return { hook, priority, callback: labelOf(callable), owner, calls, declaration };
      }),
    };
  },
};

function answerOn(project: Project, name: string, run: LiveHooks | undefined): HookAnswer {
  const firings = firingsOf(project, name);
  const hook = firings.length > 0 ? hookOf(firings) : undefined;
  return {
    name,
    kind: hook?.kind,
    summary: hook?.firing.doc?.summary,
    parameters: [...(hook?.parameters ?? [])],
    listeners: settledBy(run, name, readListenersOf(project, name)).map((each) => entryOf(project, each, hook?.kind)),
    firedAt: firings.flatMap(({ location }) => location ?? []),
    problems: problemsIn(run),
  };
}

function entryOf(project: Project, listener: Listener, kind: HookKind | undefined): HookListener {
  const { priority, acceptedArguments, callable, source, standing, reason, location } = listener;
  return {
    id: identityOf(listener),
    priority,
    acceptedArguments,
    callback: labelOf(callable),
    owner: ownerOf(project, listener),
    source,
    standing,
    reason,
    location,
    declaration: declarationOf(project, listener),
    removal: removalCodeOf(project, listener, kind),
  };
}

function problemsIn(run: LiveHooks | undefined): HookAnswer['problems'] {
  return (run?.problems ?? []).map(({ message, location }) => ({ message, location }));
}
