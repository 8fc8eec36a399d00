/** The `EP_*` bits, which say where an endpoint may be attached. */
export const PLACES = {
  none: 0,
  permalink: 1,
  attachment: 2,
  date: 4,
  year: 8,
  month: 16,
  day: 32,
  root: 64,
  comments: 128,
  search: 256,
  categories: 512,
  tags: 1024,
  authors: 2048,
  pages: 4096,
} as const;
