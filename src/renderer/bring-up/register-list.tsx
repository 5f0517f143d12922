import { ChevronRight, SearchX } from "lucide-react";
import { memo, type ReactElement, useDeferredValue, useState } from "react";
import type { RegisterDescriptor } from "../../core/settings/descriptors";
import { matchesSearch } from "../camera/matches-search";
import { registerKey } from "../camera/reading-queue";
import { useCamera } from "../camera/store";
import { useReadInView } from "../camera/use-read-in-view";
import { Empty } from "../ui/messages";
import { RegisterEditor } from "./register-editor";
import "./bring-up.css";

export function RegisterList({ source, registers }: { source: string; registers: RegisterDescriptor[] }): ReactElement {
  const search = useDeferredValue(useCamera(source, (camera) => camera.registerSearch));
  const found = registers.filter(({ id, address, fields }) =>
    matchesSearch(search, id, address, ...fields.map(({ name }) => name)),
  );
  if (found.length === 0) return <Empty icon={SearchX} title="No register matches" />;
  return (
    <>
      {found.map((register) => (
        <RegisterRow key={register.id} source={source} register={register} named={register.id === search} />
      ))}
    </>
  );
}

interface RegisterRowProps {
  source: string;
  register: RegisterDescriptor;
  /** The search names exactly this one, which unfolds it. */
  named: boolean;
}

const RegisterRow = memo(function RegisterRow({ source, register, named }: RegisterRowProps): ReactElement {
  const { id, address, access } = register;
  const [unfolded, setUnfolded] = useState<boolean>();
  const open = unfolded ?? named;
  const reading = useCamera(source, ({ readings }) => readings[registerKey(id)]);
  const hex = reading?.value as string | undefined;
  const unknown = access === "write-only" ? "write-only" : reading?.error ? "no answer" : "…";
  return (
    <div ref={useReadInView(source, access === "write-only" ? [] : [registerKey(id)])} className="register">
      <button type="button" className="register-head" aria-expanded={open} onClick={() => setUnfolded(!open)}>
        <ChevronRight />
        <span className="truncate">{id}</span>
        {hex === undefined ? <span className="hint">{unknown}</span> : <code className="truncate">{hex}</code>}
        <code className="soft truncate">{address}</code>
        <span className="hint">{access === "read-only" && "read-only"}</span>
      </button>
      {open && <RegisterEditor source={source} register={register} hex={hex} readError={reading?.error} />}
    </div>
  );
});
