import type { Rule } from '../../rewrite/setup';
import type { Location } from '../../text/location';
import type { SourcedText } from '../../text/sourced-text';
import type { Recogniser } from '../recogniser';
import type { Registration } from '../registry';

export interface RouteFact {
  readonly library: string;
}

export const routerRecognisers: readonly Recogniser[] = [];

export function assembleRoutes(facts: readonly (RouteFact & Registration)[]): {
  routes: readonly (RouteFact & Registration)[];
  faults: readonly never[];
  rules: readonly Rule[];
  vars: readonly { name: SourcedText; location: Location }[];
} {
  return { routes: facts, faults: [], rules: [], vars: [] };
}
