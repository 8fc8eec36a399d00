/** Nothing where it fails: files vanish and permissions change while we look. */
export function attempt<Result>(look: () => Result): Result | undefined {
  try {
    return look();
  } catch {
    return undefined;
  }
}
