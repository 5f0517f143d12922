import { Plus } from "lucide-react";
import type { ReactElement } from "react";
import { isothermKinds, MAX_ISOTHERMS } from "../../core/image/isotherm";
import { valueFormat } from "../../core/value-format";
import { useShownRange } from "../image/shown-scale";
import { useUnit } from "../preferences/store";
import { Button } from "../ui/button";
import { Section } from "../ui/section";
import { useWorkspace } from "../workspace/store";
import { addIsotherm } from "./edit-isotherms";
import { IsothermCard } from "./isotherm-card";
import { kindNames } from "./isotherm-wording";

export function IsothermsSection({ source }: { source: string }): ReactElement {
  const isotherms = useWorkspace(source, ({ view }) => view.isotherms);
  const range = useShownRange(source);
  const unit = useUnit();
  const full = isotherms.length >= MAX_ISOTHERMS;
  return (
    <Section title="Isotherms" fold="open">
      {isotherms.map((isotherm, index) => (
        <IsothermCard key={isotherm.id} source={source} isotherm={isotherm} name={`Isotherm ${index + 1}`} />
      ))}
      <div className="isotherm-adders row">
        {isothermKinds.map((kind) => (
          <Button
            key={kind}
            icon={Plus}
            aria-label={`Add an isotherm: ${kindNames[kind]}`}
            disabled={!range || full}
            onClick={() => addIsotherm(source, kind, range!, valueFormat(range!.unit, unit))}
          >
            {kindNames[kind]}
          </Button>
        ))}
      </div>
      {isotherms.length > 0 && (
        <p className="hint">Drag the limits on the colour bar.{full && ` There can be ${MAX_ISOTHERMS} isotherms.`}</p>
      )}
    </Section>
  );
}
