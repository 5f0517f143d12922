// What `import … from "graybody"` gives. types/graybody.d.ts describes it.
export { ConfirmationRequired, InputError } from "../core/errors";
export { list } from "./library/list";
export { open } from "./library/open";
