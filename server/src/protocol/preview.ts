import type { Location } from 'vscode-languageserver-types';

export interface EngineStatus {
  state: 'untrusted' | 'idle' | 'starting' | 'ready' | 'failed';
  core?: { version: string; origin: 'configured' | 'workspace' | 'bundled' };
  /** Why it failed. */
  message?: string;
}

export interface Rendered {
  html: string;
  problems: { message: string; location?: Location }[];
}

export interface PreviewRequests {
  'signpost/render': { params: { content: string; url?: string }; result: Rendered };
}
