import type { analysisCommands } from "../../../../api/commands/analysis";
import type { Handlers } from "./handler";

export const analysisHandlers: Handlers<keyof typeof analysisCommands> = {
  "analysis.run": async ({ source, request, rateHz }, { engine }) => {
    const handle = engine.sources.get(source);
    // Without the client's signal, so that reloading a page does not throw away an hour's lock-in.
    return engine.analyses.add(await handle.call("analyse", { request, rateHz }), handle.state);
  },
  "analysis.image": ({ result, image }, { engine }) => engine.analyses.image(result, image),
  "analysis.saveImage": async ({ result, image }, { engine }) => ({
    path: await engine.analyses.saveImage(result, image, engine.folder.captures),
  }),
  "analysis.remove": ({ result }, { engine }) => engine.analyses.remove(result),
};
