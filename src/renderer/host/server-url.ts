/** An address on the server that gave this page, with the page's token. */
export function serverUrl(path: string, query: Record<string, string> = {}): string {
  const token = new URLSearchParams(location.search).get("token") ?? "";
  return new URL(`${path}?${new URLSearchParams({ ...query, token })}`, location.href).href;
}
