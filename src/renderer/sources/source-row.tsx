import { Columns2, type LucideIcon } from "lucide-react";
import type { ReactElement, ReactNode } from "react";
import type { SourceAddress } from "../../api/source-state";
import { IconButton } from "../ui/button";
import { openSource } from "./open-source";
import { useSources } from "./store";
import "./sources.css";

interface SourceRowProps {
  address: SourceAddress;
  label: string;
  detail?: ReactNode;
  icon?: LucideIcon;
  /** In place of the icon. */
  thumbnail?: ReactNode;
  /** Further buttons, shown while the row is pointed at or has the focus. */
  tools?: ReactNode;
}

/** Something that can be opened, in a `<ul className="source-rows">`. */
export function SourceRow({ address, label, detail, icon: Icon, thumbnail, tools }: SourceRowProps): ReactElement {
  const standing = useSources(({ sources, activeId }) => {
    const open = sources.find((state) => state.address.spec === address.spec);
    if (open) return open.id === activeId ? "active" : "open";
    return sources.length > 0 ? "other" : "first";
  });
  return (
    <li className="source-row" data-standing={standing}>
      <button
        type="button"
        className="source-open"
        title={address.spec}
        aria-current={standing === "active"}
        onClick={() => openSource(address, { name: label })}
      >
        {thumbnail ?? (Icon && <Icon />)}
        <RowText label={label} detail={detail} />
      </button>
      <span className="source-tools">
        {standing === "other" && (
          <IconButton
            icon={Columns2}
            label={`Open beside: ${label}`}
            onClick={() => openSource(address, { name: label, beside: true })}
          />
        )}
        {tools}
      </span>
    </li>
  );
}

/** A long name is cut before its ending, which tells one format from another. */
export function RowText({ label, detail }: Pick<SourceRowProps, "label" | "detail">): ReactElement {
  const ending = /.(\.[a-z]\w{1,4})$/i.exec(label)?.[1];
  return (
    <span className="grow">
      {/* Labelled as a whole, or its two parts would be read out as two words. */}
      <span className="source-label" {...(ending && { role: "img", "aria-label": label })}>
        <span className="truncate">{ending ? label.slice(0, -ending.length) : label}</span>
        {ending}
      </span>
      {detail && <span className="truncate hint">{detail}</span>}
    </span>
  );
}
