/** Finds items again for as long as something else holds them. */
export class WeakCache<Item extends object> {
  private readonly items = new Map<string, WeakRef<Item>>();
  private readonly collected = new FinalizationRegistry<string>((key) => {
    if (!this.items.get(key)?.deref()) this.items.delete(key);
  });

  get(key: string, make: () => Item): Item {
    let item = this.items.get(key)?.deref();
    if (!item) {
      this.items.set(key, new WeakRef((item = make())));
      this.collected.register(item, key);
    }
    return item;
  }
}
