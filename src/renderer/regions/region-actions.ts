import { Copy, EyeOff, Lock, Tag, ThermometerSun, Trash2 } from "lucide-react";
import type { Region } from "../../core/measure/region";
import { type Action, sourceAction } from "../actions/action";
import { showPanel } from "../shell/layout-store";
import { toast } from "../ui/toasts";
import { updateView, workspaceOf } from "../workspace/store";
import { type CopiedRegions, copyOfSelected, countOfRegions, pasteRegions } from "./copy-regions";
import { changeRegions, deleteRegions, duplicateRegions } from "./edit-regions";
import { selectedRegion, selectedRegions, selectRegion, selectRegions } from "./selection";
import { chooseTool, focusLayer, type Tool, tools, useRenaming, useTool } from "./tools";

const group = "Regions";

export const toolActions = Object.entries(tools).map(([tool, { label, icon, key }]): [Tool, Action] => [
  tool as Tool,
  sourceAction({
    id: `regions.tool.${tool}`,
    label,
    group,
    icon,
    keys: [key],
    unlisted: true,
    run: ({ id }) => {
      chooseTool(tool as Tool);
      focusLayer(id);
    },
  }),
]);

function onSelected(
  described: Pick<Action, "id" | "label" | "icon" | "keys">,
  run: (source: string, regions: Region[]) => void,
  when: (regions: Region[]) => boolean = () => true,
): Action {
  return sourceAction({
    ...described,
    group,
    unlisted: true,
    when: ({ id }) => {
      const regions = selectedRegions(id);
      return regions.length > 0 && when(regions);
    },
    run: ({ id }) => run(id, selectedRegions(id)),
  });
}

/** Sets it on all, unless all have it. */
function toggling(flag: "locked" | "hidden"): (source: string, regions: Region[]) => void {
  return (source, regions) => changeRegions(source, regions, () => ({ [flag]: !regions.every((each) => each[flag]) }));
}

export const lockSelected = onSelected(
  { id: "regions.lock", label: "Lock the region", icon: Lock, keys: ["K"] },
  toggling("locked"),
);

export const hideSelected = onSelected(
  { id: "regions.hide", label: "Hide the region", icon: EyeOff, keys: ["H"] },
  toggling("hidden"),
);

export const duplicateSelected = onSelected(
  { id: "regions.duplicate", label: "Duplicate the region", icon: Copy, keys: ["Mod+D"] },
  duplicateRegions,
);

export const deleteSelected = onSelected(
  { id: "regions.delete", label: "Delete the region", icon: Trash2, keys: ["Delete", "Backspace"] },
  deleteRegions,
  (regions) => regions.some(({ locked }) => !locked),
);

export const renameSelected = onSelected(
  { id: "regions.rename", label: "Rename the region", keys: ["F2"] },
  () => {
    showPanel("side", "measure");
    useRenaming.setState({ asked: true });
  },
  ({ length }) => length === 1,
);

let copied: CopiedRegions | undefined;

const copySelected = onSelected(
  { id: "regions.copy", label: "Copy the regions", keys: ["Mod+C"] },
  (source, regions) => {
    copied = copyOfSelected(source);
    toast({
      level: "info",
      message: `Copied ${countOfRegions(regions)}.`,
      detail: "Paste into this or any other source.",
    });
  },
  // The key is left to any text that is selected.
  () => !getSelection()?.toString(),
);

const paste = sourceAction({
  id: "regions.paste",
  label: "Paste the regions",
  group,
  keys: ["Mod+V"],
  unlisted: true,
  when: () => copied !== undefined,
  run: ({ id }) => pasteRegions(id, copied!),
});

const selectAll = sourceAction({
  id: "regions.selectAll",
  label: "Select all regions",
  group,
  keys: ["Mod+A"],
  run: ({ id: source }) => {
    selectRegions(
      source,
      workspaceOf(source).regions.map(({ id }) => id),
    );
    getSelection()?.removeAllRanges();
    chooseTool("select");
    focusLayer(source);
  },
});

export const toggleLabels: Action = sourceAction({
  id: "regions.labels",
  label: "Show or hide the labels",
  group,
  icon: Tag,
  keys: ["Shift+V"],
  run: ({ id }) => updateView(id, { showLabels: !workspaceOf(id).view.showLabels }),
});

function selectNeighbour(name: "next" | "previous", key: string): Action {
  return sourceAction({
    id: `regions.${name}`,
    label: `Select the ${name} region`,
    group,
    keys: [key],
    unlisted: true,
    when: ({ id }) => workspaceOf(id).regions.length > 0,
    run: ({ id }) => {
      const { regions } = workspaceOf(id);
      const ordered = name === "next" ? regions : regions.toReversed();
      selectRegion(id, ordered[(ordered.indexOf(selectedRegion(id)!) + 1) % ordered.length]!.id);
      chooseTool("select");
      focusLayer(id);
    },
  });
}

export const toggleExtremes: Action = sourceAction({
  id: "regions.extremes",
  label: "Mark the hottest and coldest pixel",
  group,
  icon: ThermometerSun,
  keys: ["X"],
  unlisted: true,
  run: ({ id }) => updateView(id, { showExtremes: !workspaceOf(id).view.showExtremes }),
});

export const regionActions: Action[] = [
  ...toolActions.map(([, action]) => action),
  selectNeighbour("next", "N"),
  selectNeighbour("previous", "Shift+N"),
  sourceAction({
    id: "regions.deselect",
    label: "Put down the tool or the region",
    group,
    keys: ["Escape"],
    unlisted: true,
    when: ({ id }) => useTool.getState().tool !== "select" || selectedRegion(id) !== undefined,
    run: ({ id }) => (useTool.getState().tool === "select" ? selectRegion(id, undefined) : chooseTool("select")),
  }),
  selectAll,
  renameSelected,
  copySelected,
  paste,
  lockSelected,
  hideSelected,
  duplicateSelected,
  deleteSelected,
  sourceAction({
    id: "regions.deleteAll",
    label: "Delete all unlocked regions",
    group,
    icon: Trash2,
    when: ({ id }) => workspaceOf(id).regions.some(({ locked }) => !locked),
    run: ({ id }) => deleteRegions(id, workspaceOf(id).regions),
  }),
  toggleExtremes,
  toggleLabels,
];
