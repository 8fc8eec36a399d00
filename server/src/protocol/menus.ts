export type MenuRequests = Record<never, never>;
