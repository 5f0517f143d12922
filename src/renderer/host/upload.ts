import { InputError } from "../../core/errors";
import { serverUrl } from "./server-url";

type OnProgress = (fraction: number) => void;

/** Gives the path that the server answers with. Unlike fetch, XMLHttpRequest tells how far a body has got. */
export function post(
  route: string,
  query: Record<string, string>,
  file?: File,
  onSent?: (bytes: number) => void,
): Promise<string> {
  return new Promise((resolve, reject) => {
    const request = new XMLHttpRequest();
    request.open("POST", serverUrl(route, query));
    request.upload.onprogress = ({ loaded }) => onSent?.(loaded);
    request.onload = () => {
      if (request.status === 201) resolve(JSON.parse(request.responseText).path);
      else reject(new InputError(request.responseText || `The server answered with status ${request.status}.`));
    };
    request.onerror = () => {
      const what = file ? `${file.name} could not be uploaded` : "The server does not answer";
      reject(new InputError(`${what}. Check that "graybody serve" is still running.`));
    };
    request.send(file);
  });
}

export function uploadFile(file: File, progress?: OnProgress): Promise<string> {
  return post("/files", { name: file.name }, file, (bytes) => progress?.(bytes / (file.size || 1)));
}

export async function uploadFolder(name: string, files: File[], progress?: OnProgress): Promise<string> {
  const visible = files.filter((file) => !file.name.startsWith("."));
  if (visible.length === 0) throw new InputError(`${name} holds no files. Choose the folder that the frames are in.`);
  const folder = await post("/folders", { name });
  const totalBytes = visible.reduce((sum, { size }) => sum + size, 0) || 1;
  let sentBytes = 0;
  for (const file of visible) {
    await post("/files", { name: file.name, folder }, file, (bytes) => progress?.((sentBytes + bytes) / totalBytes));
    sentBytes += file.size;
  }
  return folder;
}
