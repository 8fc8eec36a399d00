// What the extension and the URL tester's page say to each other.
import type { Location } from 'vscode-languageserver-types';
import type { RanListener, RouteAnswer, UrlSuggestion } from '../../../server/src/protocol';

export interface TestedRequest {
  url: string;
  method: string;
}

export type ListenersState =
  { kind: 'running' } | { kind: 'failed'; message: string } | { kind: 'done'; listeners: RanListener[] };

export type RunState =
  | { kind: 'running' | 'untrusted' }
  | { kind: 'failed'; message: string }
  /** Its answer takes the place of reading's, until the code changes and it is `stale`. */
  | { kind: 'done'; answer: RouteAnswer; stale: boolean; listeners?: ListenersState };

export interface TesterState {
  /** The page owns its form while the user types. It takes this over, and the focus, each time `serial` rises. */
  given: TestedRequest & { serial: number };
  answer?: RouteAnswer;
  /** Why there is no answer. */
  error?: string;
  run?: RunState;
  suggestions: UrlSuggestion[];
}

export type TesterMessage =
  | ({ kind: 'trace' } & TestedRequest)
  | { kind: 'run' | 'listeners' | 'preview' | 'trust' | 'configure' }
  | { kind: 'open'; location: Location };
