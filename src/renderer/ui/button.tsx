import type { LucideIcon } from "lucide-react";
import type { ComponentProps, MouseEvent, ReactElement } from "react";
import { Tooltip } from "./tooltip";
import { acceptFields } from "./typed-fields";
import "./button.css";

interface ButtonProps extends ComponentProps<"button"> {
  look?: "plain" | "primary" | "danger" | "quiet";
  icon?: LucideIcon;
  /** Each of several quick clicks counts. Otherwise a double click presses once. */
  repeats?: boolean;
  /**
   * Whether a refused field in its panel, popover or dialog holds it back. By default that is so for all but quiet
   * buttons, and in a dialog, which must stay easy to leave, only for the main one.
   */
  usesFields?: boolean;
}

export function Button(props: ButtonProps): ReactElement {
  const { look = "plain", icon: Icon, className = "", repeats, usesFields, onClick, children, ...rest } = props;
  const press = (event: MouseEvent<HTMLButtonElement>): void => {
    const scope = event.currentTarget.closest(".dialog, .popover, .panel");
    const waits = usesFields ?? (scope?.matches(".dialog") ? look === "primary" : look !== "quiet");
    if (waits && scope && !acceptFields(scope)) event.preventDefault();
    else onClick?.(event);
  };
  return (
    <button
      type="button"
      className={`button ${className}`}
      data-look={look}
      data-repeats={repeats}
      {...rest}
      onClick={press}
    >
      {Icon && <Icon />}
      {children}
    </button>
  );
}

interface IconButtonProps extends Omit<ButtonProps, "children"> {
  icon: LucideIcon;
  /** Its name, and its tooltip. */
  label: string;
  /** Its shortcut: "Mod+O". */
  keys?: string;
  /** For a button that stays down. */
  pressed?: boolean;
}

export function IconButton({ label, keys, pressed, className = "", ...rest }: IconButtonProps): ReactElement {
  return (
    <Tooltip text={label} keys={keys}>
      <Button look="quiet" className={`icon-button ${className}`} aria-label={label} aria-pressed={pressed} {...rest} />
    </Tooltip>
  );
}
