import { useEffect } from "react";
import { messageOf } from "../../core/errors";
import { engine } from "../engine/engine";
import { useSource, useSources } from "../sources/store";
import { readingQueue } from "./reading-queue";
import { updateCamera, useCamera } from "./store";

const LIVE_MS = 1000;

/** Follows a camera for as long as its panel is shown: its table, and changes made from anywhere. */
export function useCameraLink(source: string): void {
  const revision = useSource(source, ({ settings }) => settings?.revision);
  const lost = useSource(source, ({ status }) => status === "reconnecting");
  const reachable = useSources(({ connected }) => connected) && revision !== undefined && !lost;
  const live = useCamera(source, (camera) => camera.live);

  // Another unit may have been plugged in meanwhile.
  useEffect(() => {
    if (!reachable) return;
    engine.call("camera.describe", { source }).then(
      (description) => updateCamera(source, { description, problem: undefined }),
      (error) => updateCamera(source, { problem: messageOf(error) }),
    );
  }, [source, reachable]);

  useEffect(() => {
    if (reachable && revision !== undefined) readingQueue(source).refresh();
  }, [source, reachable, revision]);

  useEffect(() => {
    if (!live || !reachable) return;
    const queue = readingQueue(source);
    const timer = setInterval(() => queue.idle && queue.refresh(), LIVE_MS);
    return () => clearInterval(timer);
  }, [source, live, reachable]);
}
