import { Download, FileImage, Sheet } from "lucide-react";
import type { ReactElement } from "react";
import type { Figure } from "../../core/plots/figure";
import { attempt } from "../engine/attempt";
import { host } from "../host/current-host";
import { sourceState } from "../sources/store";
import { IconButton } from "../ui/button";
import { Menu, MenuItem } from "../ui/menu";
import { figurePng } from "./figure-png";
import { exportName, saveCsv } from "./save-csv";

interface PlotExportMenuProps {
  source: string;
  /** "trend". */
  what: string;
  /** Undefined while there is nothing to export. */
  figure: Figure | undefined;
  /** For a picture, where `figure` may still be growing. */
  wholeFigure?(): Promise<Figure>;
  csv(): string | Promise<string>;
}

export function PlotExportMenu({ source, what, figure, wholeFigure, csv }: PlotExportMenuProps): ReactElement {
  const saveValues = async (): Promise<void> => saveCsv(source, what, await csv());
  const savePicture = async (): Promise<void> => {
    const whole = (await wholeFigure?.()) ?? figure!;
    const title = sourceState(source)?.info.simulated ? `${whole.title} (simulated)` : whole.title;
    await host.saveBlob(exportName(source, what, ".png"), await figurePng({ ...whole, title }));
  };
  return (
    <Menu align="end" trigger={<IconButton icon={Download} label={`Export the ${what}`} disabled={!figure} />}>
      <MenuItem icon={Sheet} disabled={!figure} onSelect={() => attempt(saveValues())}>
        Values as CSV
      </MenuItem>
      <MenuItem icon={FileImage} disabled={!figure} onSelect={() => attempt(savePicture())}>
        Picture as PNG
      </MenuItem>
    </Menu>
  );
}
