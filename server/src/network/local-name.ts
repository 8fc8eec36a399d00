const LOCAL_HOST = /^(?:127(?:\.\d+){3}|\[::1\]|(?:.+\.)?localhost|.+\.(?:test|local))$/;

export function hasLocalName({ hostname }: URL): boolean {
  return LOCAL_HOST.test(hostname);
}
