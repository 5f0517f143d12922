import { currentGesture, type Gesture } from "./gestures";

export interface EntryState {
  /** The value's text as it was when the cursor came, so that a live value does not change under it. */
  held?: string;
  /** Not yet committed. */
  typed?: string;
  /** Why `typed` was refused. */
  problem?: string;
}

export interface EntryTarget {
  /** The value as text. */
  text: string;
  /** Why that cannot be taken, with the fix. */
  problemWith?(typed: string): string | undefined;
  onCommit(typed: string): void;
}

/** What a field shows, from the cursor's arrival until the typing is committed or taken back. It needs no DOM. */
export class FieldEntry {
  state: EntryState = {};
  private lastCommit?: { replaced: string; gesture: Gesture };

  constructor(
    public target: EntryTarget,
    private readonly onState: (state: EntryState) => void,
  ) {}

  get text(): string {
    return this.state.typed ?? this.state.held ?? this.target.text;
  }

  /** An empty field is not held, since its value may be on its way. */
  hold(): void {
    if (this.state.typed === undefined && this.text !== "") this.set({ held: this.text });
  }

  type(typed: string): void {
    this.set({ typed });
  }

  /** Hands the typing over, once, and follows the value again. What is refused stays, with its problem. */
  commit(): void {
    const { typed } = this.state;
    const problem = typed === undefined ? undefined : this.target.problemWith?.(typed);
    this.set(problem === undefined ? {} : { typed, problem });
    if (typed === undefined || problem !== undefined) return;
    this.lastCommit = { replaced: this.target.text, gesture: currentGesture() };
    this.target.onCommit(typed);
  }

  leave(): void {
    this.commit();
    this.lastCommit = undefined;
  }

  /** Takes back a commit that the history has no step for, such as an analysis's frequency. False if there is none. */
  undoCommit(): boolean {
    const last = this.lastCommit;
    this.lastCommit = undefined;
    if (!last || last.gesture.hasStep) return false;
    if (this.target.problemWith?.(last.replaced) === undefined) this.target.onCommit(last.replaced);
    return true;
  }

  discard(): void {
    this.set({});
  }

  private set(state: EntryState): void {
    this.state = state;
    this.onState(state);
  }
}
