import type { ReactElement } from "react";

/** One without a value is left out. */
export type Fact = [label: string, value: string | false | undefined];

export function Facts({ facts }: { facts: Fact[] }): ReactElement {
  return (
    <dl>
      {facts.map(
        ([label, value]) =>
          value && (
            <div key={label + value}>
              <dt>{label}</dt>
              <dd>{value}</dd>
            </div>
          ),
      )}
    </dl>
  );
}
