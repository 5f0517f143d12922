import { createContext, type ReactElement, type ReactNode, useContext, useId } from "react";
import "./field.css";

interface Naming {
  id?: string;
  "aria-label"?: string;
  "aria-labelledby"?: string;
  "aria-describedby"?: string;
}

const FieldContext = createContext<Naming>({});

/** The attributes that name a control: by its own `label`, or else by the Field around it. */
export function useNaming(label: string | undefined): Naming {
  const naming = useContext(FieldContext);
  return label ? { "aria-label": label } : naming;
}

interface FieldProps {
  label: ReactNode;
  hint?: ReactNode;
  error?: string;
  /** Puts the control under the label, for one that needs the whole width. */
  stacked?: boolean;
  children: ReactNode;
}

/** A label, its control, and what there is to say about it. */
export function Field({ label, hint, error, stacked, children }: FieldProps): ReactElement {
  const id = useId();
  const naming = { id, "aria-labelledby": `${id}-label`, "aria-describedby": hint || error ? `${id}-note` : undefined };
  return (
    <div className="field" data-stacked={stacked}>
      <label id={`${id}-label`} htmlFor={id}>
        {label}
      </label>
      <div className="field-control">
        <FieldContext value={naming}>{children}</FieldContext>
      </div>
      {(error || hint) && (
        <p id={`${id}-note`} className={error ? "field-error" : "hint"} role={error ? "alert" : undefined}>
          {error || hint}
        </p>
      )}
    </div>
  );
}
