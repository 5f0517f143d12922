import type { LucideIcon } from "lucide-react";
import type { ComponentProps, ReactElement } from "react";
import { Tooltip } from "./tooltip";
import "./button.css";

interface ButtonProps extends ComponentProps<"button"> {
  look?: "plain" | "primary" | "danger" | "quiet";
  icon?: LucideIcon;
}

export function Button({ look = "plain", icon: Icon, className = "", children, ...rest }: ButtonProps): ReactElement {
  return (
    <button type="button" className={`button ${className}`} data-look={look} {...rest}>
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
