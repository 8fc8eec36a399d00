import type { Location } from 'vscode-languageserver-types';

export interface RouteEntry {
  library: string;
  methods: string[];
  pattern: string;
  location: Location;
}

export type RouterRequests = Record<never, never>;
