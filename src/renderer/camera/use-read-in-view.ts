import { type RefObject, useEffect, useRef } from "react";
import { readingQueue } from "./reading-queue";

/** Keeps those readings up to date while the element with the returned ref is on the screen. */
export function useReadInView(source: string, keys: string[]): RefObject<HTMLDivElement | null> {
  const element = useRef<HTMLDivElement>(null);
  const joined = keys.join("\n");
  useEffect(() => {
    if (joined === "") return;
    let release: (() => void) | undefined;
    const observer = new IntersectionObserver((entries) => {
      release?.();
      release = entries.at(-1)!.isIntersecting ? readingQueue(source).want(joined.split("\n")) : undefined;
    });
    observer.observe(element.current!);
    return () => {
      observer.disconnect();
      release?.();
    };
  }, [source, joined]);
  return element;
}
