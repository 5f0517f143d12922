import { Fragment, type ReactElement } from "react";
import { create } from "zustand";

const useDialogs = create<{ dialogs: { key: number; element: ReactElement }[] }>(() => ({ dialogs: [] }));
let opened = 0;

/** Shows a Dialog over whatever is open: `openDialog((close) => <ConnectDialog onClose={close} />)`. */
export function openDialog(render: (close: () => void) => ReactElement): void {
  const key = ++opened;
  const close = (): void =>
    useDialogs.setState(({ dialogs }) => ({ dialogs: dialogs.filter((each) => each.key !== key) }));
  useDialogs.setState(({ dialogs }) => ({ dialogs: [...dialogs, { key, element: render(close) }] }));
}

export function isDialogOpen(): boolean {
  return useDialogs.getState().dialogs.length > 0;
}

export function OpenDialogs(): ReactElement[] {
  return useDialogs(({ dialogs }) => dialogs).map(({ key, element }) => <Fragment key={key}>{element}</Fragment>);
}
