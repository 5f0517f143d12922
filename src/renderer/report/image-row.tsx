import { Trash2 } from "lucide-react";
import { type ReactElement, useMemo } from "react";
import { IconButton } from "../ui/button";
import { TextField } from "../ui/text-field";
import { imageOrigin } from "./image-origin";
import { paintedUrl } from "./painted-url";
import type { ReportImage } from "./report";
import { useDraft } from "./store";

export function ImageRow({
  image,
  number,
  onRemove,
}: {
  image: ReportImage;
  number: number;
  onRemove(): void;
}): ReactElement {
  const { url } = useMemo(() => paintedUrl(image), [image]);
  const captions = useDraft((draft) => draft.captions);
  const { quarterTurns, mirrored } = image.workspace.view.orientation;
  return (
    <li className="row">
      <img src={url} alt="" style={{ rotate: `${quarterTurns / 4}turn`, scale: `${mirrored ? -1 : 1} 1` }} />
      <div className="report-caption grow">
        <span className="hint truncate">{[image.state.info.name, imageOrigin(image)].filter(Boolean).join(" · ")}</span>
        <TextField
          label={`Caption of image ${number}`}
          placeholder="Caption"
          value={captions[image.key] ?? ""}
          onChange={(caption) => useDraft.setState({ captions: { ...captions, [image.key]: caption } })}
        />
      </div>
      <IconButton icon={Trash2} label={`Remove image ${number}`} onClick={onRemove} />
    </li>
  );
}
