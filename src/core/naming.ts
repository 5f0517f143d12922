/** The message, beginning with the source as it was given. Many begin with its name already. */
export function naming(spec: string, message: string): string {
  const names = [spec, spec.split(/[\\/]/).findLast(Boolean)];
  const name = names.find((each) => message.startsWith(`${each}:`) || message.startsWith(`${each} `));
  return name ? spec + message.slice(name.length) : `${spec}: ${message}`;
}
