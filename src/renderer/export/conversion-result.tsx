import type { ReactElement } from "react";
import type { CommandResult } from "../../api/commands/commands";
import { naming } from "../../core/naming";
import { host } from "../host/current-host";
import { fileName } from "../sources/source-name";
import { Button } from "../ui/button";
import { Dialog } from "../ui/dialog";
import { Banner } from "../ui/messages";

const MAX_LISTED_CAPTURES = 100;

export function ConversionResult(props: CommandResult<"export.folder"> & { onClose(): void }): ReactElement {
  const { into, files, onClose } = props;
  const done = files.filter(({ output }) => output).length;
  const remarks = [
    ...files.flatMap(({ input, problem }) => (problem ? { input, text: problem, level: "error" as const } : [])),
    ...files.flatMap(({ input, warnings }) => warnings.map((text) => ({ input, text, level: "warning" as const }))),
  ];
  return (
    <Dialog
      title={`Converted ${done} of ${files.length === 1 ? "1 file" : `${files.length} files`}`}
      description={`The results are in ${into}`}
      width={560}
      onClose={onClose}
      footer={
        <>
          <Button onClick={() => host.reveal(into)}>{host.kind === "desktop" ? "Show" : "Download"}</Button>
          <Button look="primary" onClick={onClose}>
            Done
          </Button>
        </>
      }
    >
      {remarks.slice(0, MAX_LISTED_CAPTURES).map(({ input, text, level }) => (
        <Banner key={input + text} level={level}>
          {naming(fileName(input), text)}
        </Banner>
      ))}
      {remarks.length > MAX_LISTED_CAPTURES && <p className="soft">And {remarks.length - MAX_LISTED_CAPTURES} more.</p>}
    </Dialog>
  );
}
