import { FileUp } from "lucide-react";
import { type ReactElement, useState } from "react";
import { messageOf } from "../../core/errors";
import { compareProfiles } from "../../core/profiles/compare-profiles";
import type { Profile } from "../../core/profiles/profile";
import { Button } from "../ui/button";
import { Dialog } from "../ui/dialog";
import { Banner } from "../ui/messages";
import { chooseProfile } from "./choose-profile";

export function CompareDialog({ onClose }: { onClose(): void }): ReactElement {
  const [chosen, setChosen] = useState<{ first?: Profile; second?: Profile }>({});
  const [problem, setProblem] = useState<string>();
  const choose = async (side: "first" | "second"): Promise<void> => {
    try {
      const profile = await chooseProfile();
      if (profile) setChosen((before) => ({ ...before, [side]: profile }));
      setProblem(undefined);
    } catch (error) {
      setProblem(messageOf(error));
    }
  };
  const { first, second } = chosen;
  return (
    <Dialog title="Compare two profiles" width={640} onClose={onClose}>
      <div className="row">
        {(["first", "second"] as const).map((side) => (
          <Button key={side} className="profile-choice" icon={FileUp} onClick={() => choose(side)}>
            <span className="truncate">{chosen[side]?.name ?? `Choose the ${side}…`}</span>
          </Button>
        ))}
      </div>
      {problem && <Banner level="error">{problem}</Banner>}
      {first && second && <Differences one={first} other={second} />}
    </Dialog>
  );
}

function Differences({ one, other }: { one: Profile; other: Profile }): ReactElement {
  let differences: ReturnType<typeof compareProfiles>;
  try {
    differences = compareProfiles(one, other);
  } catch (error) {
    return <Banner level="error">{messageOf(error)}</Banner>;
  }
  if (differences.length === 0) return <p>Their settings are the same.</p>;
  return (
    <table className="table profile-table">
      <thead>
        <tr>
          <th>Setting</th>
          <th>{one.name}</th>
          <th>{other.name}</th>
        </tr>
      </thead>
      <tbody>
        {differences.map(({ id, first, second }) => (
          <tr key={id}>
            <th scope="row">{id}</th>
            <td>{first?.slice(0, 48) ?? "–"}</td>
            <td>{second?.slice(0, 48) ?? "–"}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
