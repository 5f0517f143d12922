export { connect } from "./driver/connect";
export { simulate } from "./simulator/simulate";
export { decoder } from "./video/layout";
