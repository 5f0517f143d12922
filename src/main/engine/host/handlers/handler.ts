import type { CallContext } from "../../../../api/calls";
import type { CheckedInput, CommandResult, EngineCommandName } from "../../../../api/commands/commands";
import type { Engine } from "../engine";
import type { FileAccess } from "../file-access";

export interface HandlerContext extends CallContext {
  engine: Engine;
  /** Every path that a client names goes through this. */
  access: FileAccess;
  client: number;
}

export type Handlers<Names extends EngineCommandName> = {
  [Name in Names]: (
    input: CheckedInput<Name>,
    context: HandlerContext,
  ) => CommandResult<Name> | Promise<CommandResult<Name>>;
};
