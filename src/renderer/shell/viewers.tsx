import { FlaskConical, LoaderCircle, ScanEye } from "lucide-react";
import type { ReactElement } from "react";
import { openSource } from "../sources/open-source";
import { connectCamera, openFile } from "../sources/source-actions";
import { useSourceIds, useSources } from "../sources/store";
import { Button } from "../ui/button";
import { FaultBoundary } from "../ui/fault-boundary";
import { Empty } from "../ui/messages";
import { Viewer } from "../viewer/viewer";
import { stageLayers, viewerFooters } from "./slots";

export function Viewers(): ReactElement {
  const sources = useSourceIds();
  const simulated = useSources(({ catalog }) => catalog?.simulated[0]);
  return (
    <div className="viewers" data-count={sources.length}>
      {sources.map((source) => (
        <FaultBoundary key={source}>
          <Viewer source={source} titled={sources.length > 1} layers={stageLayers} footers={viewerFooters} />
        </FaultBoundary>
      ))}
      {!simulated && <Empty icon={LoaderCircle} spinning title="Starting" />}
      {simulated && sources.length === 0 && (
        <Empty
          icon={ScanEye}
          title="Nothing is open"
          actions={
            <>
              <Button look="primary" icon={openFile.icon} onClick={() => openFile.run()}>
                Open a file
              </Button>
              <Button icon={connectCamera.icon} onClick={() => connectCamera.run()}>
                Connect a camera
              </Button>
              <Button
                icon={FlaskConical}
                onClick={() => openSource({ spec: simulated.spec }, { name: simulated.label })}
              >
                Try a simulated camera
              </Button>
            </>
          }
        >
          Plug in a USB camera and choose it from the list, or drop a radiometric file here.
        </Empty>
      )}
    </div>
  );
}
