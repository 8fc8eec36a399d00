import type { Call } from '../../php';
import type { Rule } from '../../rewrite/setup';
import type { Library, Route, RouteFault } from '../../routers/route';
import type { Location } from '../../text/location';
import type { SourcedText } from '../../text/sourced-text';
import type { Recogniser, Run } from '../recogniser';
import type { Registration } from '../registration';

/** What the routing libraries make of the calls of every plugin and theme. */
export interface Routing {
  /** Each library's in the order in which it tries them. */
  readonly routes: readonly Route[];
  readonly faults: readonly RouteFault[];
  /** These go in front of the finished rule table. */
  readonly rules: readonly Rule[];
  /** These are added to the public query vars. */
  readonly vars: readonly { readonly name: SourcedText; readonly location: Location }[];
}

export type Report<Fact> = (call: Call, run: Run, fact: Fact) => void;

/** Maps one library onto the route model. Facts are plain data, since they are cached. */
export interface Adapter<Fact> {
  readonly library: Library;
  /** Matches the library's own classes. What a copy of it in the workspace does inside them is no news. */
  readonly ownClasses: RegExp;
  /** Notes what the code of one plugin or theme asks of the library. */
  recogniser(report: Report<Fact>): Recogniser;
  /** Settles the facts of all of them, since one may change another's routes. */
  assemble(facts: readonly (Fact & Registration)[]): Partial<Routing>;
}

/** The parts of a route that follow from how its call runs, and those that most routes leave empty. */
export function commonFields(
  library: Library,
  { location, conditional, dormant }: Registration,
): Pick<Route, 'library' | 'location' | 'certain' | 'inert' | 'templates' | 'notes'> {
  const inert = dormant ? 'The code that adds it does not run on a front-end request.' : undefined;
  return { library, location, certain: !conditional, inert, templates: [], notes: [] };
}

/** As the callbacks of a library's hooks run: hook by hook, then by priority. */
export function inHookOrder<Fact extends Registration>(facts: readonly Fact[], hooks: readonly string[]): Fact[] {
  const rankOf = ({ timing }: Fact) => {
    const at = timing.kind === 'hook' ? hooks.indexOf(timing.hook) : -1;
    return timing.kind === 'hook' && at >= 0 ? [at, timing.priority] : [0, 10];
  };
  return facts.toSorted((a, b) => rankOf(a)[0]! - rankOf(b)[0]! || rankOf(a)[1]! - rankOf(b)[1]!);
}
