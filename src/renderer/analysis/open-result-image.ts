import { engine } from "../engine/engine";
import { requestSource } from "../sources/open-source";
import { activate, useSources } from "../sources/store";

/** The source that shows a result's image. The next image takes its place. */
let shown: string | undefined;

/** As a source of its own beside the analysed one, so that every tool works on it. */
export async function openResultImage(result: string, image: string): Promise<void> {
  const { path } = await engine.call("analysis.saveImage", { result, image });
  const { sources } = useSources.getState();
  const same = sources.find(({ address }) => address.spec === path);
  const taken = same ?? sources.find(({ id }) => id === shown);
  if (taken) activate(taken.id);
  if (!same) shown = await requestSource({ spec: path }, { beside: !taken });
}
