export interface PageEntry {
  id: number;
  parent: number;
  title: string;
  path: string;
  status: string;
}

export interface PageRequests {
  'signpost/pages': { params: object; result: { pages: PageEntry[] } };
}
