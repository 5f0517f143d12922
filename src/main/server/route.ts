import type { IncomingMessage, ServerResponse } from "node:http";
import { Refusal } from "./guards";

export type Route = (query: URLSearchParams, request: IncomingMessage, response: ServerResponse) => Promise<void>;

export function required(query: URLSearchParams, key: string): string {
  const value = query.get(key);
  if (!value) throw new Refusal(400, `This request needs a ${key}.`);
  return value;
}
