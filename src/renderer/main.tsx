import "@fontsource-variable/inter/wght.css";
import "./ui/tokens.css";
import "./ui/base.css";
import { createRoot } from "react-dom/client";
import { runAction } from "./actions/action";
import { listenForShortcuts } from "./actions/shortcuts";
import { logFault } from "./diagnostics/log-fault";
import { engine } from "./engine/engine";
import { host } from "./host/current-host";
import { actions } from "./shell/actions";
import { App } from "./shell/app";
import { openSource } from "./sources/open-source";
import { beginGesture, listenForGestures } from "./ui/gestures";
import { isDialogOpen } from "./ui/open-dialog";
import { toast } from "./ui/toasts";
import { listenForTyping } from "./ui/typed-fields";

engine.on("notice", toast);
listenForGestures();
listenForTyping();
listenForShortcuts(actions);
host.connect(engine);
host.listen({
  onAction: (id) => {
    const action = actions.find((each) => each.id === id);
    beginGesture();
    if (action && !isDialogOpen()) void runAction(action);
  },
  onOpen: (spec) => void openSource({ spec }),
});
addEventListener("error", ({ error, message }) => logFault(error ?? message));
addEventListener("unhandledrejection", ({ reason }) => logFault(reason));
createRoot(document.getElementById("root")!, {
  onCaughtError: (error) => {
    console.error(error);
    logFault(error);
  },
}).render(<App />);
