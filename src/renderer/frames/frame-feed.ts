import type { FrameEvent } from "../../api/events";
import { engine } from "../engine/engine";
import { useSources } from "../sources/store";

// Frames stay out of React's state. Painters get every one that is shown, and figures a few a second.

type Listener = (event: FrameEvent) => void;

/** Faster than this, changing digits cannot be read. */
const READABLE_MS = 250;
const NEXT_FRAME_MS = 50;

interface Feed {
  latest?: FrameEvent;
  readable?: FrameEvent;
  readableAtMs: number;
  timer?: number;
  stop(): void;
}

const feeds = new Map<string, Feed>();
const listeners = { shown: new Set<Listener>(), readable: new Set<Listener>() };

/** How many want live frames whether or not the screen refreshes. */
let unpacedUsers = 0;

useSources.subscribe(({ sources }) => {
  for (const [source, feed] of feeds) {
    if (sources.some(({ id }) => id === source)) continue;
    feed.stop();
    clearTimeout(feed.timer);
    feeds.delete(source);
  }
  for (const { id } of sources) {
    if (feeds.has(id)) continue;
    const feed: Feed = { readableAtMs: 0, stop: engine.watch(id, (event) => receive(feed, event)) };
    feeds.set(id, feed);
  }
});

async function receive(feed: Feed, event: FrameEvent): Promise<void> {
  feed.latest = event;
  for (const listener of listeners.shown) listener(event);
  const waitMs = feed.readableAtMs + READABLE_MS - performance.now();
  // The zoom and the pointer's place follow the readable frame, so a new size cannot wait.
  const resized = event.frame.width !== feed.readable?.frame.width || event.frame.height !== feed.readable.frame.height;
  // Figures change in the same screen refresh as a frame. The timer is for the last frame before a pause.
  if (waitMs <= 0 || resized) makeReadable(feed);
  else feed.timer ??= window.setTimeout(() => makeReadable(feed), waitMs + NEXT_FRAME_MS);
  // A second live frame before the screen's next refresh would only paint over this one.
  if (event.index === undefined && unpacedUsers === 0) await new Promise(requestAnimationFrame);
}

/** A hidden window has no screen refreshes, and so gets no live frames, unless work like this needs them. */
export async function withFramesWhileHidden<Result>(work: () => Promise<Result>): Promise<Result> {
  unpacedUsers++;
  try {
    return await work();
  } finally {
    unpacedUsers--;
  }
}

function makeReadable(feed: Feed): void {
  clearTimeout(feed.timer);
  feed.timer = undefined;
  feed.readable = feed.latest;
  feed.readableAtMs = performance.now();
  for (const listener of listeners.readable) listener(feed.readable!);
}

export function latestFrame(source: string | undefined): FrameEvent | undefined {
  return feeds.get(source ?? "")?.latest;
}

/** The frame whose figures are on the screen. */
export function readableFrame(source: string | undefined): FrameEvent | undefined {
  return feeds.get(source ?? "")?.readable;
}

/** Calls back with every frame that is shown, or with those few that figures are taken from. Returns the way to stop. */
export function onFrame(source: string | undefined, pace: "shown" | "readable", listener: Listener): () => void {
  const ofSource: Listener = (event) => event.source === source && listener(event);
  listeners[pace].add(ofSource);
  return () => void listeners[pace].delete(ofSource);
}
