import type { DeclaredFunction } from '../../php';
import type { Source } from '../../protocol';
import type { Moment } from '../../registry/boot/circumstances';
import { goesByName, labelOf, resolveCallable } from '../../registry/hooks/callable';
import type { CoreListener } from '../../registry/hooks/core';
import type { Timing } from '../../registry/registry';
import type { Location } from '../../text/location';
import type { Project } from '../project';

/** A callback on a hook. It has no `location` only when it is WordPress's and the workspace lacks the source. */
export interface Listener extends CoreListener {
  readonly source: Source;
  /** When it is added, if start-up was followed that far. */
  readonly moment?: Moment;
  readonly timing?: Timing;
  /** Whether WordPress adds it before it loads any plugin. */
  readonly isAddedFirst?: boolean;
  /** The line of its callback, as running showed it. */
  readonly declaredAt?: Location;
}

/** Where a developer would say that it is added: the call, or with a loader class, the line that names the method. */
export function placeOf({ location, nameAt }: Listener): Location | undefined {
  return nameAt ?? location;
}

/** Undefined for a callback of WordPress's. */
export function declaredFunctionOf({ code }: Project, listener: Listener): DeclaredFunction | undefined {
  return listener.source === 'core'
    ? undefined
    : resolveCallable(code, listener.callable, placeOf(listener)?.uri).declared;
}

export function declarationOf(project: Project, listener: Listener): Location | undefined {
  const { callable } = listener;
  return (
    listener.declaredAt ??
    callable.declaration ??
    declaredFunctionOf(project, listener)?.location ??
    project.core.hooks.declarationOf(callable)
  );
}

/** The plugin or theme that adds it, by name. */
export function ownerOf({ layout }: Project, listener: Listener): string {
  const place = listener.source === 'core' ? undefined : placeOf(listener);
  return (place && layout.unitOf(place.uri)?.name) ?? 'WordPress';
}

/** The same for two that WordPress would keep as one, and for two runs of one call. */
export function identityOf(listener: Listener): string {
  const { callable, priority, location } = listener;
  const place =
    goesByName(callable) || !location
      ? ''
      : `${location.uri}:${location.range.start.line}:${location.range.start.character}`;
  return `${priority} ${labelOf(callable)} ${place}`;
}
