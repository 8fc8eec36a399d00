export type ShortcodeRequests = Record<never, never>;
