import { FolderOpen } from "lucide-react";
import { type ReactElement, useEffect, useState } from "react";
import { Empty } from "../ui/messages";
import { openDropped } from "./open-source";
import "./sources.css";

/** Opens what is dropped anywhere on the window. */
export function DropZone(): ReactElement | null {
  const [over, setOver] = useState(false);
  useEffect(() => {
    const abort = new AbortController();
    const onFiles = (type: "dragover" | "dragleave" | "drop", listener: (event: DragEvent) => void): void =>
      window.addEventListener(
        type,
        (event) => {
          if (!event.dataTransfer?.types.includes("Files")) return;
          event.preventDefault();
          listener(event);
        },
        { signal: abort.signal },
      );
    onFiles("dragover", () => setOver(true));
    onFiles("dragleave", ({ relatedTarget }) => setOver(relatedTarget !== null));
    onFiles("drop", ({ dataTransfer }) => {
      setOver(false);
      void openDropped(dataTransfer!);
    });
    return () => abort.abort();
  }, []);
  if (!over) return null;
  return (
    <div className="drop-zone">
      <Empty icon={FolderOpen} title="Drop to open" />
    </div>
  );
}
