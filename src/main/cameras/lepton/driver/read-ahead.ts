/** As many frames as a kernel would hold. */
const QUEUE_LENGTH = 32;

/**
 * Runs a producer that cannot wait for its consumer. Where the consumer falls behind, the oldest items are lost.
 * The producer is to return soon after its signal aborts.
 */
export async function* readAhead<Item>(
  produce: (emit: (item: Item) => void, signal: AbortSignal) => Promise<void>,
  onLost: () => void,
  signal: AbortSignal,
): AsyncIterable<Item> {
  const queue: Item[] = [];
  const finished = new AbortController();
  let wake = (): void => {};
  let outcome: { error?: unknown } | undefined;
  const emit = (item: Item): void => {
    if (queue.push(item) > QUEUE_LENGTH) {
      queue.shift();
      onLost();
    }
    wake();
  };
  const end = (result: typeof outcome): void => {
    outcome = result;
    wake();
  };
  produce(emit, AbortSignal.any([signal, finished.signal])).then(
    () => end({}),
    (error: unknown) => end({ error }),
  );
  try {
    while (!signal.aborted) {
      if (queue.length > 0) yield queue.shift()!;
      else if (outcome?.error) throw outcome.error;
      else if (outcome) return;
      else {
        await new Promise<void>((resolve) => {
          wake = resolve;
        });
      }
    }
  } finally {
    finished.abort();
  }
}
