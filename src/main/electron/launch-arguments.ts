import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { sourceAddressSchema } from "../../api/schemas/source-address";
import type { SourceAddress } from "../../api/source-state";
import { kindOf } from "../engine/sources/parse-spec";

export interface LaunchArguments {
  /** A file's path is absolute. */
  address?: SourceAddress;
  dataFolder?: string;
  /** Why the source that was named is not in `address`. */
  problem?: string;
}

const text = { type: "string" } as const;

/**
 * Takes what `graybody serve` takes, and passes over Chromium's own switches. Run from a checkout (`appIsArgument`),
 * Electron is given the app's folder first.
 */
export function launchArguments(argv: string[], folder: string, appIsArgument: boolean): LaunchArguments {
  const options = { as: text, scale: text, data: text, port: text };
  const { values, positionals } = parseArgs({ args: argv.slice(1), options, strict: false });
  const dataFolder = typeof values.data === "string" ? resolve(folder, values.data) : undefined;
  const given = positionals[appIsArgument ? 1 : 0];
  if (!given) return { dataFolder };
  try {
    // File managers on Linux give URLs.
    const spec = given.startsWith("file://") ? fileURLToPath(given) : given;
    const address = sourceAddressSchema.parse({
      spec: kindOf({ spec }) === "file" ? resolve(folder, spec) : spec,
      layout: values.as,
      scale: typeof values.scale === "string" ? Number(values.scale) : values.scale,
    });
    return { address, dataFolder };
  } catch {
    return { dataFolder, problem: `${given} was not opened. Name a local file, and check any --as and --scale.` };
  }
}
