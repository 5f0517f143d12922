import type { CallContext } from "../../api/calls";
import { Cancelled } from "../../api/wire-error";
import { ConfirmationRequired, messageOf } from "../../core/errors";
import { confirm, type Question } from "../ui/confirm";
import { type ShownToast, toast } from "../ui/toasts";

/** Shows a failure as a notice, and gives undefined for it. Cancelling is no failure. */
export async function attempt<Result>(work: Promise<Result>): Promise<Result | undefined> {
  try {
    return await work;
  } catch (error) {
    if (!(error instanceof Cancelled)) toast({ level: "error", message: messageOf(error) });
    return undefined;
  }
}

/** Calls unconfirmed first. If the engine names a consequence, asks the user and calls again. No rejects as Cancelled. */
export async function withConfirmation<Result>(
  question: Question,
  call: (confirmed: boolean) => Promise<Result>,
): Promise<Result> {
  try {
    return await call(false);
  } catch (error) {
    if (!(error instanceof ConfirmationRequired)) throw error;
    if (!(await confirm(question, error.message))) throw new Cancelled();
    return call(true);
  }
}

/** Quicker work is over before a notice of it could be read. */
const QUIET_MS = 400;

/** Shows the progress of work that takes a while, with a button to cancel it. */
export async function withProgress<Result>(
  message: string,
  work: (context: CallContext) => Promise<Result>,
): Promise<Result> {
  const abort = new AbortController();
  let shown: ShownToast | undefined;
  const timer = setTimeout(() => {
    shown = toast({ level: "info", message, progress: {}, actions: [{ label: "Cancel", run: () => abort.abort() }] });
  }, QUIET_MS);
  try {
    return await work({ signal: abort.signal, progress: (fraction) => shown?.update({ progress: { fraction } }) });
  } finally {
    clearTimeout(timer);
    shown?.dismiss();
  }
}
