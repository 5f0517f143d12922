import { Copy, EyeOff, Lock, ThermometerSun, Trash2 } from "lucide-react";
import type { Region } from "../../core/measure/region";
import { type Action, sourceAction } from "../actions/action";
import { updateView, workspaceOf } from "../workspace/store";
import { changeRegion, deleteRegions, duplicateRegion, selectedRegion } from "./edit-regions";
import { selectRegion } from "./selection";
import { chooseTool, focusLayer, type Tool, tools, useTool } from "./tools";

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
  run: (source: string, region: Region) => void,
  when: (region: Region) => boolean = () => true,
): Action {
  return sourceAction({
    ...described,
    group,
    unlisted: true,
    when: ({ id }) => {
      const region = selectedRegion(id);
      return region !== undefined && when(region);
    },
    run: ({ id }) => run(id, selectedRegion(id)!),
  });
}

export const lockSelected = onSelected(
  { id: "regions.lock", label: "Lock the region", icon: Lock, keys: ["K"] },
  (source, { id, locked }) => changeRegion(source, id, { locked: !locked }),
);

export const hideSelected = onSelected(
  { id: "regions.hide", label: "Hide the region", icon: EyeOff, keys: ["H"] },
  (source, { id, hidden }) => changeRegion(source, id, { hidden: !hidden }),
);

export const duplicateSelected = onSelected(
  { id: "regions.duplicate", label: "Duplicate the region", icon: Copy, keys: ["Mod+D"] },
  duplicateRegion,
);

export const deleteSelected = onSelected(
  { id: "regions.delete", label: "Delete the region", icon: Trash2, keys: ["Delete", "Backspace"] },
  (source, region) => deleteRegions(source, [region]),
  ({ locked }) => !locked,
);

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
];
