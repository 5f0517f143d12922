import { CircleAlert, LoaderCircle, SlidersHorizontal, X } from "lucide-react";
import type { ComponentType, ReactElement } from "react";
import { useFrame } from "../frames/use-frame";
import { ColourBar } from "../image/colour-bar";
import { closeSource } from "../sources/open-source";
import { sourceName } from "../sources/source-name";
import { activate, useActiveId, useSource } from "../sources/store";
import { IconButton } from "../ui/button";
import { each } from "../ui/each";
import { Empty } from "../ui/messages";
import { SourceBanners } from "./source-banners";
import { Stage } from "./stage";
import "./viewer.css";

interface ViewerProps {
  source: string;
  /** It is one of several, and so needs a title. */
  titled: boolean;
  layers: readonly ComponentType[];
  footers: readonly ComponentType<{ source: string }>[];
}

/** One source: its image, colour bar and whatever must be said about it. */
export function Viewer({ source, titled, layers, footers }: ViewerProps): ReactElement {
  const name = useSource(source, sourceName);
  const sensor = useFrame(source, ({ frame: { width, height } }) => ({ width, height }));
  const active = useActiveId() === source;
  return (
    <section
      className="viewer"
      aria-label={name}
      data-active={titled && active}
      onPointerDownCapture={() => activate(source)}
      onFocusCapture={() => activate(source)}
    >
      {titled && (
        <div className="viewer-title row">
          <button type="button" className="grow truncate" aria-current={active}>
            {name}
          </button>
          <IconButton icon={X} label={`Close ${name}`} onClick={() => closeSource(source)} />
        </div>
      )}
      <SourceBanners source={source} />
      {sensor ? (
        <div className="viewer-image">
          <Stage source={source} sensor={sensor}>
            {each(layers, {})}
          </Stage>
          <ColourBar source={source} />
        </div>
      ) : (
        <NoImage source={source} />
      )}
      {each(footers, { source })}
    </section>
  );
}

function NoImage({ source }: { source: string }): ReactElement {
  const { status, kind } = useSource(source, ({ status, kind }) => ({ status, kind })) ?? {};
  if (status === "failed" || status === "ended") return <Empty icon={CircleAlert} title="No image" />;
  if (status !== "ready" || kind === "file")
    return <Empty icon={LoaderCircle} spinning title="Waiting for the first frame" />;
  return (
    <Empty icon={SlidersHorizontal} title="Connected without video">
      Its settings are in the Camera panel. For an image, connect it again and name its video device too.
    </Empty>
  );
}
