export function mapValues<From, To>(
  record: Readonly<Record<string, From>> = {},
  map: (item: From) => To,
): Record<string, To> {
  return Object.fromEntries(Object.entries(record).map(([name, item]) => [name, map(item)]));
}
