import { Activity, Trash2 } from "lucide-react";
import { type ReactElement, useMemo } from "react";
import { analysisOf } from "../../core/analysis/analyses";
import { reportLimits } from "../../core/report-text";
import { IconButton } from "../ui/button";
import { TextField } from "../ui/text-field";
import { imageOrigin } from "./image-origin";
import { paintedUrl } from "./painted-url";
import type { ReportImage, ReportItem } from "./report";

interface ItemRowProps {
  item: ReportItem;
  /** Among those of its kind. */
  number: number;
  caption: string;
  onCaption(caption: string): void;
  onRemove(): void;
}

export function ItemRow({ item, number, caption, onCaption, onRemove }: ItemRowProps): ReactElement {
  return (
    <li className="row">
      {item.kind === "image" ? (
        <Thumbnail image={item} />
      ) : (
        <span className="report-thumbnail">
          <Activity />
        </span>
      )}
      <div className="report-caption grow">
        <span className="hint truncate">{originOf(item).filter(Boolean).join(" · ")}</span>
        <TextField
          label={`Caption of ${item.kind} ${number}`}
          placeholder="Caption"
          maxLength={reportLimits.captionLength}
          value={caption}
          onChange={onCaption}
        />
      </div>
      <IconButton icon={Trash2} label={`Remove ${item.kind} ${number}`} onClick={onRemove} />
    </li>
  );
}

function originOf(item: ReportItem): string[] {
  if (item.kind === "image") return [item.state.info.name, imageOrigin(item)];
  const { label, headline } = analysisOf(item.result.kind);
  return [item.result.source.name, label, headline(item.result)];
}

function Thumbnail({ image }: { image: ReportImage }): ReactElement {
  const { url } = useMemo(() => paintedUrl(image.event.frame, image.workspace), [image]);
  const { quarterTurns, mirrored } = image.workspace.view.orientation;
  const style = { rotate: `${quarterTurns / 4}turn`, scale: `${mirrored ? -1 : 1} 1` };
  return <img className="report-thumbnail" src={url} alt="" style={style} />;
}
