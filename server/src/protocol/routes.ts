import type { RouteEntry } from './routers';

export interface RouteAnswer {
  rule: string | null;
  queryVars: Record<string, unknown>;
  route?: RouteEntry;
}

export interface RouteRequests {
  'signpost/route': { params: { url: string; method?: string; live?: boolean }; result: RouteAnswer };
}
