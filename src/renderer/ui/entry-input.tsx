import { Popover } from "radix-ui";
import {
  type ComponentProps,
  type KeyboardEvent,
  type MouseEvent,
  type ReactElement,
  type ReactNode,
  useLayoutEffect,
  useRef,
  useState,
} from "react";
import { useNaming } from "./field";
import { type EntryState, type EntryTarget, FieldEntry } from "./field-entry";
import { toast } from "./toasts";
import { isUndoKey, typedFields } from "./typed-fields";
import "./floating.css";

interface EntryInputProps extends Omit<ComponentProps<"input">, "value" | "onChange"> {
  label?: string;
  target: EntryTarget;
  /** The value changes by itself, so a change is no answer to a refusal. */
  live?: boolean;
  /** For the arrow keys, in steps from the text that is shown. False if that text has no next. */
  onStep?(text: string, steps: number): boolean;
  before?: ReactNode;
  after?: ReactNode;
}

/**
 * The input inside NumberField and TextField. It never changes under the cursor, and commits on Enter and when the
 * focus leaves for any reason. What it cannot take stays in it, with the reason beside it.
 */
export function EntryInput(props: EntryInputProps): ReactElement {
  const { label, target, live, onStep, before, after, onKeyDown: onOwnersKeyDown, ...rest } = props;
  const input = useRef<HTMLInputElement>(null);
  const [{ typed, held, problem }, setState] = useState<EntryState>({});
  const [entry] = useState(() => new FieldEntry(target, setState));
  const text = typed ?? held ?? target.text;

  useLayoutEffect(() => {
    const isAnswered = !live && entry.state.problem !== undefined && entry.target.text !== target.text;
    entry.target = target;
    if (isAnswered) entry.discard();
  });

  // A new text would put the caret at its end, and the next digits would be appended.
  useLayoutEffect(() => {
    if (typed === undefined && document.activeElement === input.current) input.current!.select();
  }, [text, typed]);

  useLayoutEffect(() => {
    const element = input.current!;
    typedFields.set(element, entry);
    return () => {
      typedFields.delete(element);
      if (entry.state.typed === undefined) return;
      entry.commit();
      const { typed, problem } = entry.state;
      if (problem === undefined) return;
      const name = element.ariaLabel ?? element.labels?.[0]?.textContent ?? "The value";
      toast({ level: "warning", message: `${name} was not changed to "${typed}".`, detail: problem });
    };
  }, [entry]);

  // The first click selects the whole value, also where the focus has stayed after Enter. The next places the caret.
  const onMouseDown = (event: MouseEvent<HTMLInputElement>): void => {
    if (event.button !== 0 || typed !== undefined || held !== undefined) return;
    event.preventDefault();
    entry.hold();
    event.currentTarget.focus();
    event.currentTarget.select();
  };

  const onKeyDown = (event: KeyboardEvent<HTMLInputElement>): void => {
    const direction = { ArrowUp: 1, ArrowDown: -1 }[event.key];
    if (event.key === "Enter" || isUndoKey(event)) entry.commit();
    else if (direction && onStep?.(entry.text, direction * (event.shiftKey ? 10 : 1))) {
      event.preventDefault();
      entry.discard();
    } else entry.hold();
    onOwnersKeyDown?.(event);
  };

  return (
    <Popover.Root open={problem !== undefined}>
      <Popover.Anchor asChild>
        <span className="input">
          {before}
          <input
            ref={input}
            {...useNaming(label)}
            autoComplete="off"
            spellCheck={false}
            aria-invalid={problem !== undefined}
            {...rest}
            value={text}
            onChange={(event) => entry.type(event.target.value)}
            onFocus={(event) => {
              entry.hold();
              event.target.select();
            }}
            onMouseDown={onMouseDown}
            onBlur={() => entry.leave()}
            onKeyDown={onKeyDown}
          />
          {after}
        </span>
      </Popover.Anchor>
      <Popover.Portal>
        <Popover.Content
          className="floating input-problem"
          role="alert"
          align="end"
          sideOffset={3}
          collisionPadding={8}
          hideWhenDetached
          onOpenAutoFocus={(event) => event.preventDefault()}
          onEscapeKeyDown={() => entry.discard()}
        >
          {problem}
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}
