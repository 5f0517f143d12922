/** From a layout's syntax, the options that it cannot do without, each at its first choice: "size=160x122". */
export function requiredLayoutOptions(syntax = ""): string {
  return syntax
    .replace(/\[.*?\]/g, "")
    .replace(/\|[^,]*/g, "")
    .replace("WxH", "64x64");
}
