import { X } from "lucide-react";
import { Dialog as Radix } from "radix-ui";
import { type ReactElement, type ReactNode, useState } from "react";
import { Button } from "./button";
import { acceptFields } from "./typed-fields";
import "./dialog.css";

const DOUBLE_CLICK_MS = 500;

interface DialogProps {
  title: string;
  description?: ReactNode;
  width?: number;
  onClose(): void;
  /** Makes it a form, so that Enter presses the button of type "submit". */
  onSubmit?(): void;
  /** Buttons, with the main one last. */
  footer?: ReactNode;
  children?: ReactNode;
}

export function Dialog({
  title,
  description,
  width = 460,
  onClose,
  onSubmit,
  footer,
  children,
}: DialogProps): ReactElement {
  // Radix hands the focus back to a trigger of its own, and these dialogs have none.
  const [opener] = useState(document.activeElement as HTMLElement | null);
  const [openedMs] = useState(() => performance.now());
  return (
    <Radix.Root open onOpenChange={onClose}>
      <Radix.Portal>
        <Radix.Overlay className="dialog-overlay" />
        <Radix.Content
          className="floating dialog"
          style={{ width }}
          {...(!description && { "aria-describedby": undefined })}
          // The second half of a double click on what opened it.
          onPointerDownOutside={(event) =>
            event.detail.originalEvent.timeStamp - openedMs < DOUBLE_CLICK_MS && event.preventDefault()
          }
          onCloseAutoFocus={() => opener?.focus()}
        >
          <form
            onSubmit={(event) => {
              event.preventDefault();
              event.stopPropagation();
              if (acceptFields(event.currentTarget)) onSubmit?.();
            }}
          >
            <header className="stack">
              <Radix.Title>{title}</Radix.Title>
              {description && <Radix.Description className="soft">{description}</Radix.Description>}
            </header>
            {children && <div className="dialog-body stack">{children}</div>}
            {footer && <footer className="row">{footer}</footer>}
          </form>
          <Button look="quiet" className="icon-button dialog-close" icon={X} aria-label="Close" onClick={onClose} />
        </Radix.Content>
      </Radix.Portal>
    </Radix.Root>
  );
}
