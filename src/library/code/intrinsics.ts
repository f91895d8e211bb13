// The interpreter takes the intrinsics as one object. Made of this module, that object stays out of the runtime's chunk,
// where it would keep users' bundlers from dropping any of them.
export * from "../../runtime/intrinsics/index.js";
