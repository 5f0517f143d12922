import { Bug } from "lucide-react";
import { Component, type ReactNode } from "react";
import { messageOf } from "../../core/errors";
import { Button } from "./button";
import { Empty } from "./messages";

/** Keeps a fault in one part of the window from blanking the rest. */
export class FaultBoundary extends Component<{ children: ReactNode }, { fault?: string }> {
  override state: { fault?: string } = {};

  static getDerivedStateFromError(error: unknown): { fault: string } {
    return { fault: messageOf(error) };
  }

  override render(): ReactNode {
    if (this.state.fault === undefined) return this.props.children;
    const retry = <Button onClick={() => this.setState({ fault: undefined })}>Try again</Button>;
    return (
      <Empty icon={Bug} title="This part of the window failed" actions={retry}>
        Measuring and recording go on. {this.state.fault}
      </Empty>
    );
  }
}
