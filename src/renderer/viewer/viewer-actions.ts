import { Maximize, ZoomIn, ZoomOut } from "lucide-react";
import { fitted } from "../../core/image/viewport";
import { type Action, sourceAction } from "../actions/action";
import { setZoom, zoomBy } from "./store";

const ZOOM_STEP = 1.5;

export const viewerActions: Action[] = [
  sourceAction({
    id: "view.zoomIn",
    repeats: true,
    label: "Zoom in",
    group: "View",
    icon: ZoomIn,
    keys: ["+", "="],
    run: ({ id }) => zoomBy(id, ZOOM_STEP),
  }),
  sourceAction({
    id: "view.zoomOut",
    repeats: true,
    label: "Zoom out",
    group: "View",
    icon: ZoomOut,
    keys: ["-"],
    run: ({ id }) => zoomBy(id, 1 / ZOOM_STEP),
  }),
  sourceAction({
    id: "view.fit",
    label: "Fit the image",
    group: "View",
    icon: Maximize,
    keys: ["0"],
    run: ({ id }) => setZoom(id, fitted),
  }),
];
