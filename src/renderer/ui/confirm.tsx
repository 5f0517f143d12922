import { Button } from "./button";
import { Dialog } from "./dialog";
import { openDialog } from "./open-dialog";

export interface Question {
  title: string;
  /** On the button that goes ahead: "Write to flash". */
  verb: string;
}

/** Cancel comes first and has the focus, so that a stray Enter does no harm. */
export function confirm({ title, verb }: Question, consequence: string): Promise<boolean> {
  return new Promise((resolve) => {
    openDialog((close) => {
      const answer = (agreed: boolean): void => {
        close();
        resolve(agreed);
      };
      return (
        <Dialog
          title={title}
          description={consequence}
          onClose={() => answer(false)}
          footer={
            <>
              <Button onClick={() => answer(false)}>Cancel</Button>
              <Button look="danger" onClick={() => answer(true)}>
                {verb}
              </Button>
            </>
          }
        />
      );
    });
  });
}
